using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Degradation.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class Partitions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_series_line_life_rank",
                table: "series");

            migrationBuilder.AddColumn<byte[]>(
                name: "tail",
                table: "series",
                type: "BLOB",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "received",
                table: "restorations",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<int>(
                name: "stage",
                table: "reading_chunks",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<long>(
                name: "partitions",
                table: "outbox",
                type: "INTEGER",
                nullable: false,
                defaultValue: -1L);

            migrationBuilder.AddColumn<bool>(
                name: "urgent",
                table: "outbox",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "is_part",
                table: "inbox",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "partitions",
                table: "inbox",
                type: "INTEGER",
                nullable: false,
                defaultValue: -1L);

            migrationBuilder.AddColumn<bool>(
                name: "urgent",
                table: "inbox",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "basis",
                table: "fleets",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.AddColumn<bool>(
                name: "is_retired",
                table: "assets",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "checkpoints",
                columns: table => new
                {
                    asset = table.Column<string>(type: "TEXT", nullable: false),
                    indicator = table.Column<string>(type: "TEXT", nullable: false),
                    basis = table.Column<long>(type: "INTEGER", nullable: false),
                    points = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_checkpoints", x => new { x.asset, x.indicator });
                });

            migrationBuilder.CreateTable(
                name: "job_failures",
                columns: table => new
                {
                    job = table.Column<string>(type: "TEXT", nullable: false),
                    subject = table.Column<string>(type: "TEXT", nullable: false),
                    error = table.Column<string>(type: "TEXT", nullable: false),
                    failures = table.Column<int>(type: "INTEGER", nullable: false),
                    failed_at = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_job_failures", x => new { x.job, x.subject });
                });

            migrationBuilder.CreateIndex(
                name: "IX_series_line",
                table: "series",
                column: "line",
                filter: "line IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_reading_chunks_stage",
                table: "reading_chunks",
                columns: new[] { "stage", "asset", "indicator", "last_time" });

            migrationBuilder.CreateIndex(
                name: "ix_outbox_urgent",
                table: "outbox",
                column: "id",
                filter: "urgent");

            migrationBuilder.CreateIndex(
                name: "ix_inbox_urgent",
                table: "inbox",
                column: "id",
                filter: "urgent");

            migrationBuilder.CreateIndex(
                name: "ix_assets_retired",
                table: "assets",
                column: "tag",
                filter: "is_retired");

            migrationBuilder.Sql("UPDATE assets SET is_retired = TRUE WHERE json_extract(definition, '$.retired') IS NOT NULL");
            migrationBuilder.Sql("UPDATE restorations SET received = revision");

            // Readings that waited in the journal now wait in the inbox. Those among them that were folded already change nothing.
            migrationBuilder.Sql("INSERT INTO inbox (topic, sequence, body, failures) SELECT 'readings-recorded', 0, packed, 0 FROM reading_journal WHERE NOT is_folded ORDER BY revision, part");

            migrationBuilder.DropTable(
                name: "reading_journal");

            // The body goes last again, or SQLite would walk it to reach the new columns.
            foreach (var table in new[] { "inbox", "outbox" })
            {
                migrationBuilder.Sql($"ALTER TABLE {table} RENAME COLUMN body TO old_body");
                migrationBuilder.Sql($"ALTER TABLE {table} ADD COLUMN body BLOB NOT NULL DEFAULT x''");
                migrationBuilder.Sql($"UPDATE {table} SET body = old_body");
                migrationBuilder.Sql($"ALTER TABLE {table} DROP COLUMN old_body");
            }
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "checkpoints");

            migrationBuilder.DropTable(
                name: "job_failures");

            migrationBuilder.DropIndex(
                name: "IX_series_line",
                table: "series");

            migrationBuilder.DropIndex(
                name: "ix_reading_chunks_stage",
                table: "reading_chunks");

            migrationBuilder.DropIndex(
                name: "ix_outbox_urgent",
                table: "outbox");

            migrationBuilder.DropIndex(
                name: "ix_inbox_urgent",
                table: "inbox");

            migrationBuilder.DropIndex(
                name: "ix_assets_retired",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "tail",
                table: "series");

            migrationBuilder.DropColumn(
                name: "received",
                table: "restorations");

            migrationBuilder.DropColumn(
                name: "stage",
                table: "reading_chunks");

            migrationBuilder.DropColumn(
                name: "partitions",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "urgent",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "is_part",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "partitions",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "urgent",
                table: "inbox");

            migrationBuilder.DropColumn(
                name: "basis",
                table: "fleets");

            migrationBuilder.DropColumn(
                name: "is_retired",
                table: "assets");

            migrationBuilder.CreateTable(
                name: "reading_journal",
                columns: table => new
                {
                    revision = table.Column<long>(type: "INTEGER", nullable: false),
                    part = table.Column<int>(type: "INTEGER", nullable: false),
                    is_folded = table.Column<bool>(type: "INTEGER", nullable: false),
                    packed = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_reading_journal", x => new { x.revision, x.part });
                });

            migrationBuilder.CreateIndex(
                name: "IX_series_line_life_rank",
                table: "series",
                columns: new[] { "line", "life_rank" });
        }
    }
}
