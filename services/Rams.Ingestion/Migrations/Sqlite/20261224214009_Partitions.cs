using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Ingestion.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class Partitions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "moved",
                table: "reading_journal_state",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<long>(
                name: "changed_at",
                table: "reading_corrections",
                type: "INTEGER",
                nullable: true);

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

            migrationBuilder.AddColumn<bool>(
                name: "is_retired",
                table: "assets",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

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
            migrationBuilder.Sql("UPDATE reading_journal_state SET moved = '[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]'");

            // Retention marked the chunks that it had thinned with a negative revision.
            migrationBuilder.Sql("UPDATE reading_chunks SET stage = 3 WHERE revision < 0");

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
                name: "job_failures");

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
                name: "moved",
                table: "reading_journal_state");

            migrationBuilder.DropColumn(
                name: "changed_at",
                table: "reading_corrections");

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
                name: "is_retired",
                table: "assets");
        }
    }
}
