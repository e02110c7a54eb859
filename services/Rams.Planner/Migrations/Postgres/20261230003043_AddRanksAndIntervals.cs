using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Planner.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class AddRanksAndIntervals : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "rank",
                schema: "planner",
                table: "histories",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "interval_days",
                schema: "planner",
                table: "dues",
                type: "double precision",
                nullable: true);

            migrationBuilder.Sql("""
                UPDATE planner.dues SET interval_days = (announcement -> 'published' ->> 'intervalDays')::double precision
                FROM planner.histories, json_array_elements(histories.announced::json) AS announcement
                WHERE histories.tag = dues.asset AND announcement ->> 'failureMode' = dues.failure_mode
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "rank",
                schema: "planner",
                table: "histories");

            migrationBuilder.DropColumn(
                name: "interval_days",
                schema: "planner",
                table: "dues");
        }
    }
}
