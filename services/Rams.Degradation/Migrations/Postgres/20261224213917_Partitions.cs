using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Degradation.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Partitions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_series_line_life_rank",
                schema: "degradation",
                table: "series");

            migrationBuilder.AddColumn<byte[]>(
                name: "tail",
                schema: "degradation",
                table: "series",
                type: "bytea",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "received",
                schema: "degradation",
                table: "restorations",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<int>(
                name: "stage",
                schema: "degradation",
                table: "reading_chunks",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<long>(
                name: "partitions",
                schema: "degradation",
                table: "outbox",
                type: "bigint",
                nullable: false,
                defaultValue: -1L);

            migrationBuilder.AddColumn<bool>(
                name: "urgent",
                schema: "degradation",
                table: "outbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "is_part",
                schema: "degradation",
                table: "inbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "partitions",
                schema: "degradation",
                table: "inbox",
                type: "bigint",
                nullable: false,
                defaultValue: -1L);

            migrationBuilder.AddColumn<bool>(
                name: "urgent",
                schema: "degradation",
                table: "inbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "basis",
                schema: "degradation",
                table: "fleets",
                type: "bigint",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<bool>(
                name: "is_retired",
                schema: "degradation",
                table: "assets",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "checkpoints",
                schema: "degradation",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    basis = table.Column<long>(type: "bigint", nullable: false),
                    points = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_checkpoints", x => new { x.asset, x.indicator });
                });

            migrationBuilder.CreateTable(
                name: "job_failures",
                schema: "degradation",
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
                name: "IX_series_line",
                schema: "degradation",
                table: "series",
                column: "line",
                filter: "line IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_reading_chunks_stage",
                schema: "degradation",
                table: "reading_chunks",
                columns: new[] { "stage", "asset", "indicator", "last_time" });

            migrationBuilder.CreateIndex(
                name: "ix_outbox_urgent",
                schema: "degradation",
                table: "outbox",
                column: "id",
                filter: "urgent");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_urgent",
                schema: "degradation",
                table: "inbox",
                column: "id",
                filter: "urgent");

            migrationBuilder.CreateIndex(
                name: "ix_assets_retired",
                schema: "degradation",
                table: "assets",
                column: "tag",
                filter: "is_retired");

            migrationBuilder.Sql("UPDATE degradation.assets SET is_retired = TRUE WHERE definition LIKE '%\"retired\":\"%' AND definition::json ->> 'retired' IS NOT NULL");
            migrationBuilder.Sql("UPDATE degradation.restorations SET received = revision");

            // Readings that waited in the journal now wait in the inbox. Those among them that were folded already change nothing.
            migrationBuilder.Sql("INSERT INTO degradation.inbox (topic, sequence, body, failures) SELECT 'readings-recorded', 0, packed, 0 FROM degradation.reading_journal WHERE NOT is_folded ORDER BY revision, part");

            migrationBuilder.DropTable(
                name: "reading_journal",
                schema: "degradation");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "checkpoints",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "job_failures",
                schema: "degradation");

            migrationBuilder.DropIndex(
                name: "IX_series_line",
                schema: "degradation",
                table: "series");

            migrationBuilder.DropIndex(
                name: "ix_reading_chunks_stage",
                schema: "degradation",
                table: "reading_chunks");

            migrationBuilder.DropIndex(
                name: "ix_outbox_urgent",
                schema: "degradation",
                table: "outbox");

            migrationBuilder.DropIndex(
                name: "ix_inbox_urgent",
                schema: "degradation",
                table: "inbox");

            migrationBuilder.DropIndex(
                name: "ix_assets_retired",
                schema: "degradation",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "tail",
                schema: "degradation",
                table: "series");

            migrationBuilder.DropColumn(
                name: "received",
                schema: "degradation",
                table: "restorations");

            migrationBuilder.DropColumn(
                name: "stage",
                schema: "degradation",
                table: "reading_chunks");

            migrationBuilder.DropColumn(
                name: "partitions",
                schema: "degradation",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "urgent",
                schema: "degradation",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "is_part",
                schema: "degradation",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "partitions",
                schema: "degradation",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "urgent",
                schema: "degradation",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "basis",
                schema: "degradation",
                table: "fleets");

            migrationBuilder.DropColumn(
                name: "is_retired",
                schema: "degradation",
                table: "assets");

            migrationBuilder.CreateTable(
                name: "reading_journal",
                schema: "degradation",
                columns: table => new
                {
                    revision = table.Column<long>(type: "bigint", nullable: false),
                    part = table.Column<int>(type: "integer", nullable: false),
                    is_folded = table.Column<bool>(type: "boolean", nullable: false),
                    packed = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_reading_journal", x => new { x.revision, x.part });
                });

            migrationBuilder.CreateIndex(
                name: "IX_series_line_life_rank",
                schema: "degradation",
                table: "series",
                columns: new[] { "line", "life_rank" });
        }
    }
}
