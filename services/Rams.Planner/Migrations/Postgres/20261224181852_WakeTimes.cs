using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Planner.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class WakeTimes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "wake_at",
                schema: "planner",
                table: "histories",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_histories_wake_at",
                schema: "planner",
                table: "histories",
                column: "wake_at",
                filter: "wake_at IS NOT NULL");

            // The stored tasks and dates follow earlier rules, so every class is planned again.
            migrationBuilder.Sql("DELETE FROM planner.replans");
            migrationBuilder.Sql("INSERT INTO planner.replans (class, done_through, causes) SELECT name, '', '[\"class\"]' FROM planner.classes");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_histories_wake_at",
                schema: "planner",
                table: "histories");

            migrationBuilder.DropColumn(
                name: "wake_at",
                schema: "planner",
                table: "histories");
        }
    }
}
