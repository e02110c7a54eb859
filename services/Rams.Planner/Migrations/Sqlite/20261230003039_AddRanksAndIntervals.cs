using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Planner.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class AddRanksAndIntervals : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "rank",
                table: "histories",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "interval_days",
                table: "dues",
                type: "REAL",
                nullable: true);

            migrationBuilder.Sql("""
                UPDATE dues SET interval_days = (
                    SELECT json_extract(announcement.value, '$.published.intervalDays')
                    FROM histories, json_each(histories.announced) AS announcement
                    WHERE histories.tag = dues.asset AND json_extract(announcement.value, '$.failureMode') = dues.failure_mode)
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "rank",
                table: "histories");

            migrationBuilder.DropColumn(
                name: "interval_days",
                table: "dues");
        }
    }
}
