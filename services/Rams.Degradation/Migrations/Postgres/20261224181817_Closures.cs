using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Degradation.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Closures : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "closure",
                schema: "degradation",
                table: "restorations",
                type: "text",
                nullable: true,
                collation: "C");

            // Conditions have new fields, so every fleet is surveyed and folded again. The space makes each condition differ, and so be published.
            migrationBuilder.Sql("UPDATE degradation.fleets SET stamp = stamp + 1, refolding = TRUE, changes = changes + changes_needed");
            migrationBuilder.Sql("UPDATE degradation.series SET condition_json = condition_json || ' '");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "closure",
                schema: "degradation",
                table: "restorations");
        }
    }
}
