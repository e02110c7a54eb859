using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Notification.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class AddRouteSecretsAndStops : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<byte[]>(
                name: "secrets",
                table: "routes",
                type: "BLOB",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "items",
                table: "delivery_messages",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "was_refused",
                table: "deliveries",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "route_firing",
                columns: table => new
                {
                    route = table.Column<string>(type: "TEXT", nullable: false),
                    target = table.Column<string>(type: "TEXT", nullable: false),
                    alert_id = table.Column<string>(type: "TEXT", nullable: false),
                    item = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_route_firing", x => new { x.route, x.target, x.alert_id });
                });

            migrationBuilder.CreateTable(
                name: "route_stops",
                columns: table => new
                {
                    route = table.Column<string>(type: "TEXT", nullable: false),
                    target = table.Column<string>(type: "TEXT", nullable: false),
                    first_missed = table.Column<long>(type: "INTEGER", nullable: false)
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
                name: "route_firing");

            migrationBuilder.DropTable(
                name: "route_stops");

            migrationBuilder.DropColumn(
                name: "secrets",
                table: "routes");

            migrationBuilder.DropColumn(
                name: "items",
                table: "delivery_messages");

            migrationBuilder.DropColumn(
                name: "was_refused",
                table: "deliveries");
        }
    }
}
