using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Notification.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class AddTrackAndRollingStock : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<double>(
                name: "from_km",
                schema: "notification",
                table: "assets",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "line",
                schema: "notification",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "parent",
                schema: "notification",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<double>(
                name: "to_km",
                schema: "notification",
                table: "assets",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "track",
                schema: "notification",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.CreateIndex(
                name: "IX_assets_line_from_km",
                schema: "notification",
                table: "assets",
                columns: new[] { "line", "from_km" },
                filter: "line IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_assets_parent",
                schema: "notification",
                table: "assets",
                column: "parent",
                filter: "parent IS NOT NULL");

            migrationBuilder.Sql("""
                UPDATE notification.assets SET
                    parent = definition::json #>> '{parent}',
                    line = definition::json #>> '{location,line}',
                    from_km = COALESCE((definition::json #>> '{location,fromKm}')::float8, (definition::json #>> '{location,toKm}')::float8),
                    to_km = COALESCE((definition::json #>> '{location,toKm}')::float8, (definition::json #>> '{location,fromKm}')::float8)
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_assets_line_from_km",
                schema: "notification",
                table: "assets");

            migrationBuilder.DropIndex(
                name: "IX_assets_parent",
                schema: "notification",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "from_km",
                schema: "notification",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "line",
                schema: "notification",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "parent",
                schema: "notification",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "to_km",
                schema: "notification",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "track",
                schema: "notification",
                table: "assets");
        }
    }
}
