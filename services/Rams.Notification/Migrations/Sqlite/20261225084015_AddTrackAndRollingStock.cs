using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Notification.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class AddTrackAndRollingStock : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<double>(
                name: "from_km",
                table: "assets",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "line",
                table: "assets",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "parent",
                table: "assets",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "to_km",
                table: "assets",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "track",
                table: "assets",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_assets_line_from_km",
                table: "assets",
                columns: new[] { "line", "from_km" },
                filter: "line IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_assets_parent",
                table: "assets",
                column: "parent",
                filter: "parent IS NOT NULL");

            migrationBuilder.Sql("""
                UPDATE assets SET
                    parent = json_extract(definition, '$.parent'),
                    line = json_extract(definition, '$.location.line'),
                    from_km = COALESCE(json_extract(definition, '$.location.fromKm'), json_extract(definition, '$.location.toKm')),
                    to_km = COALESCE(json_extract(definition, '$.location.toKm'), json_extract(definition, '$.location.fromKm'))
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_assets_line_from_km",
                table: "assets");

            migrationBuilder.DropIndex(
                name: "IX_assets_parent",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "from_km",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "line",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "parent",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "to_km",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "track",
                table: "assets");
        }
    }
}
