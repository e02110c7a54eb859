using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Ingestion.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Partitions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "moved",
                schema: "ingestion",
                table: "reading_journal_state",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "changed_at",
                schema: "ingestion",
                table: "reading_corrections",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "stage",
                schema: "ingestion",
                table: "reading_chunks",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<long>(
                name: "partitions",
                schema: "ingestion",
                table: "outbox",
                type: "bigint",
                nullable: false,
                defaultValue: -1L);

            migrationBuilder.AddColumn<bool>(
                name: "urgent",
                schema: "ingestion",
                table: "outbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "is_part",
                schema: "ingestion",
                table: "inbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "partitions",
                schema: "ingestion",
                table: "inbox",
                type: "bigint",
                nullable: false,
                defaultValue: -1L);

            migrationBuilder.AddColumn<bool>(
                name: "urgent",
                schema: "ingestion",
                table: "inbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "is_retired",
                schema: "ingestion",
                table: "assets",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "job_failures",
                schema: "ingestion",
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
                name: "ix_reading_chunks_stage",
                schema: "ingestion",
                table: "reading_chunks",
                columns: new[] { "stage", "asset", "indicator", "last_time" });

            migrationBuilder.CreateIndex(
                name: "ix_outbox_urgent",
                schema: "ingestion",
                table: "outbox",
                column: "id",
                filter: "urgent");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_urgent",
                schema: "ingestion",
                table: "inbox",
                column: "id",
                filter: "urgent");

            migrationBuilder.CreateIndex(
                name: "ix_assets_retired",
                schema: "ingestion",
                table: "assets",
                column: "tag",
                filter: "is_retired");

            migrationBuilder.Sql("UPDATE ingestion.assets SET is_retired = TRUE WHERE definition LIKE '%\"retired\":\"%' AND definition::json ->> 'retired' IS NOT NULL");
            migrationBuilder.Sql("UPDATE ingestion.reading_journal_state SET moved = '[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]'");

            // Retention marked the chunks that it had thinned with a negative revision.
            migrationBuilder.Sql("UPDATE ingestion.reading_chunks SET stage = 3 WHERE revision < 0");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "job_failures",
                schema: "ingestion");

            migrationBuilder.DropIndex(
                name: "ix_reading_chunks_stage",
                schema: "ingestion",
                table: "reading_chunks");

            migrationBuilder.DropIndex(
                name: "ix_outbox_urgent",
                schema: "ingestion",
                table: "outbox");

            migrationBuilder.DropIndex(
                name: "ix_inbox_urgent",
                schema: "ingestion",
                table: "inbox");

            migrationBuilder.DropIndex(
                name: "ix_assets_retired",
                schema: "ingestion",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "moved",
                schema: "ingestion",
                table: "reading_journal_state");

            migrationBuilder.DropColumn(
                name: "changed_at",
                schema: "ingestion",
                table: "reading_corrections");

            migrationBuilder.DropColumn(
                name: "stage",
                schema: "ingestion",
                table: "reading_chunks");

            migrationBuilder.DropColumn(
                name: "partitions",
                schema: "ingestion",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "urgent",
                schema: "ingestion",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "is_part",
                schema: "ingestion",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "partitions",
                schema: "ingestion",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "urgent",
                schema: "ingestion",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "is_retired",
                schema: "ingestion",
                table: "assets");
        }
    }
}
