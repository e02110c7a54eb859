using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Planner.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class Partitions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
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
                name: "class_passes",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "TEXT", nullable: false),
                    requested = table.Column<long>(type: "INTEGER", nullable: false),
                    done_through = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_class_passes", x => x.@class);
                });

            migrationBuilder.CreateTable(
                name: "evidence_requests",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "TEXT", nullable: false),
                    requests = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_evidence_requests", x => x.@class);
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
            migrationBuilder.Sql("INSERT INTO class_passes (class, requested, done_through) SELECT class, 0, done_through FROM replans");
            migrationBuilder.Sql("ALTER TABLE replans DROP COLUMN done_through");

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
                name: "class_passes");

            migrationBuilder.DropTable(
                name: "evidence_requests");

            migrationBuilder.DropTable(
                name: "job_failures");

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

            migrationBuilder.AddColumn<string>(
                name: "done_through",
                table: "replans",
                type: "TEXT",
                nullable: false,
                defaultValue: "");
        }
    }
}
