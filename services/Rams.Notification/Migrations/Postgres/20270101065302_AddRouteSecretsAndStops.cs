using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Notification.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class AddRouteSecretsAndStops : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<byte[]>(
                name: "secrets",
                schema: "notification",
                table: "routes",
                type: "bytea",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "items",
                schema: "notification",
                table: "delivery_messages",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "was_refused",
                schema: "notification",
                table: "deliveries",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "route_firing",
                schema: "notification",
                columns: table => new
                {
                    route = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    target = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    alert_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    item = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_route_firing", x => new { x.route, x.target, x.alert_id });
                });

            migrationBuilder.CreateTable(
                name: "route_stops",
                schema: "notification",
                columns: table => new
                {
                    route = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    target = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    first_missed = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_route_stops", x => new { x.route, x.target });
                });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "route_firing",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "route_stops",
                schema: "notification");

            migrationBuilder.DropColumn(
                name: "secrets",
                schema: "notification",
                table: "routes");

            migrationBuilder.DropColumn(
                name: "items",
                schema: "notification",
                table: "delivery_messages");

            migrationBuilder.DropColumn(
                name: "was_refused",
                schema: "notification",
                table: "deliveries");
        }
    }
}
