using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Planner.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class AddTrackAndRollingStock : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<double>(
                name: "from_km",
                schema: "planner",
                table: "assets",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "line",
                schema: "planner",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "parent",
                schema: "planner",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<double>(
                name: "to_km",
                schema: "planner",
                table: "assets",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "track",
                schema: "planner",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.CreateIndex(
                name: "IX_assets_line_from_km",
                schema: "planner",
                table: "assets",
                columns: new[] { "line", "from_km" },
                filter: "line IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_assets_parent",
                schema: "planner",
                table: "assets",
                column: "parent",
                filter: "parent IS NOT NULL");

            migrationBuilder.Sql("""
                UPDATE planner.assets SET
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
                schema: "planner",
                table: "assets");

            migrationBuilder.DropIndex(
                name: "IX_assets_parent",
                schema: "planner",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "from_km",
                schema: "planner",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "line",
                schema: "planner",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "parent",
                schema: "planner",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "to_km",
                schema: "planner",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "track",
                schema: "planner",
                table: "assets");
        }
    }
}
