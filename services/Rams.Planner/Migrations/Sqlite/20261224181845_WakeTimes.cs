using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Planner.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class WakeTimes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "wake_at",
                table: "histories",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_histories_wake_at",
                table: "histories",
                column: "wake_at",
                filter: "wake_at IS NOT NULL");

            // The stored tasks and dates follow earlier rules, so every class is planned again.
            migrationBuilder.Sql("DELETE FROM replans");
            migrationBuilder.Sql("INSERT INTO replans (class, done_through, causes) SELECT name, '', '[\"class\"]' FROM classes");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_histories_wake_at",
                table: "histories");

            migrationBuilder.DropColumn(
                name: "wake_at",
                table: "histories");
        }
    }
}
