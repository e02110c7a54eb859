using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Degradation.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class AddTrackAndRollingStock : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_series_line",
                schema: "degradation",
                table: "series");

            migrationBuilder.DropColumn(
                name: "line",
                schema: "degradation",
                table: "series");

            migrationBuilder.AddColumn<string>(
                name: "setting",
                schema: "degradation",
                table: "series",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "from_km",
                schema: "degradation",
                table: "assets",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "line",
                schema: "degradation",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "parent",
                schema: "degradation",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<double>(
                name: "to_km",
                schema: "degradation",
                table: "assets",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "track",
                schema: "degradation",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.CreateTable(
                name: "carried_parts",
                schema: "degradation",
                columns: table => new
                {
                    carrier = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    part = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_carried_parts", x => new { x.carrier, x.part });
                });

            migrationBuilder.CreateIndex(
                name: "IX_assets_line_from_km",
                schema: "degradation",
                table: "assets",
                columns: new[] { "line", "from_km" },
                filter: "line IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_assets_parent",
                schema: "degradation",
                table: "assets",
                column: "parent",
                filter: "parent IS NOT NULL");

            // The column held the line, which the assets now give.
            migrationBuilder.Sql("UPDATE degradation.series SET setting = NULL WHERE setting IS NOT NULL");

            migrationBuilder.Sql("""
                UPDATE degradation.assets SET
                    parent = definition::json #>> '{parent}',
                    line = definition::json #>> '{location,line}',
                    from_km = COALESCE((definition::json #>> '{location,fromKm}')::float8, (definition::json #>> '{location,toKm}')::float8),
                    to_km = COALESCE((definition::json #>> '{location,toKm}')::float8, (definition::json #>> '{location,fromKm}')::float8)
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "carried_parts",
                schema: "degradation");

            migrationBuilder.DropIndex(
                name: "IX_assets_line_from_km",
                schema: "degradation",
                table: "assets");

            migrationBuilder.DropIndex(
                name: "IX_assets_parent",
                schema: "degradation",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "setting",
                schema: "degradation",
                table: "series");

            migrationBuilder.DropColumn(
                name: "from_km",
                schema: "degradation",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "line",
                schema: "degradation",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "parent",
                schema: "degradation",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "to_km",
                schema: "degradation",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "track",
                schema: "degradation",
                table: "assets");

            migrationBuilder.AddColumn<string>(
                name: "line",
                schema: "degradation",
                table: "series",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.CreateIndex(
                name: "IX_series_line",
                schema: "degradation",
                table: "series",
                column: "line",
                filter: "line IS NOT NULL");
        }
    }
}
