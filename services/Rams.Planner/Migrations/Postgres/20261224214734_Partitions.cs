using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Planner.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Partitions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "partitions",
                schema: "planner",
                table: "outbox",
                type: "bigint",
                nullable: false,
                defaultValue: -1L);

            migrationBuilder.AddColumn<bool>(
                name: "urgent",
                schema: "planner",
                table: "outbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "is_part",
                schema: "planner",
                table: "inbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "partitions",
                schema: "planner",
                table: "inbox",
                type: "bigint",
                nullable: false,
                defaultValue: -1L);

            migrationBuilder.AddColumn<bool>(
                name: "urgent",
                schema: "planner",
                table: "inbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "is_retired",
                schema: "planner",
                table: "assets",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "class_passes",
                schema: "planner",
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
                name: "evidence_requests",
                schema: "planner",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    requests = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_evidence_requests", x => x.@class);
                });

            migrationBuilder.CreateTable(
                name: "job_failures",
                schema: "planner",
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
                schema: "planner",
                table: "outbox",
                column: "id",
                filter: "urgent");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_urgent",
                schema: "planner",
                table: "inbox",
                column: "id",
                filter: "urgent");

            migrationBuilder.CreateIndex(
                name: "ix_assets_retired",
                schema: "planner",
                table: "assets",
                column: "tag",
                filter: "is_retired");

            migrationBuilder.Sql("UPDATE planner.assets SET is_retired = TRUE WHERE definition LIKE '%\"retired\":\"%' AND definition::json ->> 'retired' IS NOT NULL");
            migrationBuilder.Sql("INSERT INTO planner.class_passes (class, requested, done_through) SELECT class, 0, done_through FROM planner.replans");
            migrationBuilder.Sql("ALTER TABLE planner.replans DROP COLUMN done_through");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "class_passes",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "evidence_requests",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "job_failures",
                schema: "planner");

            migrationBuilder.DropIndex(
                name: "ix_outbox_urgent",
                schema: "planner",
                table: "outbox");

            migrationBuilder.DropIndex(
                name: "ix_inbox_urgent",
                schema: "planner",
                table: "inbox");

            migrationBuilder.DropIndex(
                name: "ix_assets_retired",
                schema: "planner",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "partitions",
                schema: "planner",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "urgent",
                schema: "planner",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "is_part",
                schema: "planner",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "partitions",
                schema: "planner",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "urgent",
                schema: "planner",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "is_retired",
                schema: "planner",
                table: "assets");

            migrationBuilder.AddColumn<string>(
                name: "done_through",
                schema: "planner",
                table: "replans",
                type: "text",
                nullable: false,
                defaultValue: "",
                collation: "C");
        }
    }
}
