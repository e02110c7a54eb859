using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Degradation.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class Closures : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "closure",
                table: "restorations",
                type: "TEXT",
                nullable: true);

            // Conditions have new fields, so every fleet is surveyed and folded again. The space makes each condition differ, and so be published.
            migrationBuilder.Sql("UPDATE fleets SET stamp = stamp + 1, refolding = TRUE, changes = changes + changes_needed");
            migrationBuilder.Sql("UPDATE series SET condition_json = condition_json || ' '");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "closure",
                table: "restorations");
        }
    }
}
