using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Notification.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class FailuresAndClocks : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "clock_fault",
                schema: "notification",
                table: "series",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "failure",
                schema: "notification",
                table: "plans",
                type: "text",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "clock_fault",
                schema: "notification",
                table: "series");

            migrationBuilder.DropColumn(
                name: "failure",
                schema: "notification",
                table: "plans");
        }
    }
}
