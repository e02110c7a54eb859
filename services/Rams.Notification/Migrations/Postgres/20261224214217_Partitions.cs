using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Notification.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Partitions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "seen_at",
                schema: "notification",
                table: "series",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "partitions",
                schema: "notification",
                table: "outbox",
                type: "bigint",
                nullable: false,
                defaultValue: -1L);

            migrationBuilder.AddColumn<bool>(
                name: "urgent",
                schema: "notification",
                table: "outbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "is_part",
                schema: "notification",
                table: "inbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "partitions",
                schema: "notification",
                table: "inbox",
                type: "bigint",
                nullable: false,
                defaultValue: -1L);

            migrationBuilder.AddColumn<bool>(
                name: "urgent",
                schema: "notification",
                table: "inbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "is_retired",
                schema: "notification",
                table: "assets",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "class_passes",
                schema: "notification",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    requested = table.Column<long>(type: "bigint", nullable: false),
                    done_through = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_class_passes", x => x.@class);
                });

            migrationBuilder.CreateTable(
                name: "job_failures",
                schema: "notification",
                columns: table => new
                {
                    job = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    subject = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    error = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    failures = table.Column<int>(type: "integer", nullable: false),
                    failed_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_job_failures", x => new { x.job, x.subject });
                });

            migrationBuilder.CreateIndex(
                name: "ix_outbox_urgent",
                schema: "notification",
                table: "outbox",
                column: "id",
                filter: "urgent");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_urgent",
                schema: "notification",
                table: "inbox",
                column: "id",
                filter: "urgent");

            migrationBuilder.CreateIndex(
                name: "ix_assets_retired",
                schema: "notification",
                table: "assets",
                column: "tag",
                filter: "is_retired");

            migrationBuilder.Sql("UPDATE notification.assets SET is_retired = TRUE WHERE definition LIKE '%\"retired\":\"%' AND definition::json ->> 'retired' IS NOT NULL");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "class_passes",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "job_failures",
                schema: "notification");

            migrationBuilder.DropIndex(
                name: "ix_outbox_urgent",
                schema: "notification",
                table: "outbox");

            migrationBuilder.DropIndex(
                name: "ix_inbox_urgent",
                schema: "notification",
                table: "inbox");

            migrationBuilder.DropIndex(
                name: "ix_assets_retired",
                schema: "notification",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "seen_at",
                schema: "notification",
                table: "series");

            migrationBuilder.DropColumn(
                name: "partitions",
                schema: "notification",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "urgent",
                schema: "notification",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "is_part",
                schema: "notification",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "partitions",
                schema: "notification",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "urgent",
                schema: "notification",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "is_retired",
                schema: "notification",
                table: "assets");
        }
    }
}
