using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Rams.Ingestion.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "ingestion");

            migrationBuilder.CreateTable(
                name: "assets",
                schema: "ingestion",
                columns: table => new
                {
                    tag = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    definition = table.Column<string>(type: "text", nullable: false),
                    version = table.Column<long>(type: "bigint", nullable: false),
                    first_defined = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    stored = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_assets", x => x.tag);
                });

            migrationBuilder.CreateTable(
                name: "classes",
                schema: "ingestion",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    definition = table.Column<string>(type: "text", nullable: false),
                    version = table.Column<long>(type: "bigint", nullable: false),
                    stored = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_classes", x => x.name);
                });

            migrationBuilder.CreateTable(
                name: "failures",
                schema: "ingestion",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    time = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    failure_mode = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    record = table.Column<string>(type: "text", nullable: false),
                    received = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_failures", x => new { x.asset, x.time, x.failure_mode });
                });

            migrationBuilder.CreateTable(
                name: "inbox",
                schema: "ingestion",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    topic = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    sequence = table.Column<long>(type: "bigint", nullable: false),
                    trace_parent = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    failures = table.Column<int>(type: "integer", nullable: false),
                    last_error = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    retry_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    parked_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    body = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_inbox", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "ledger",
                schema: "ingestion",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false),
                    revision = table.Column<long>(type: "bigint", nullable: false),
                    catalog_revision = table.Column<long>(type: "bigint", nullable: false),
                    published = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ledger", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "maintenance",
                schema: "ingestion",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    time = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    activity = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    record = table.Column<string>(type: "text", nullable: false),
                    received = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_maintenance", x => new { x.asset, x.time, x.activity });
                });

            migrationBuilder.CreateTable(
                name: "outbox",
                schema: "ingestion",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    topic = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    sequence = table.Column<long>(type: "bigint", nullable: false),
                    trace_parent = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    body = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_outbox", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "reading_chunks",
                schema: "ingestion",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    last_time = table.Column<long>(type: "bigint", nullable: false),
                    first_time = table.Column<long>(type: "bigint", nullable: false),
                    revision = table.Column<long>(type: "bigint", nullable: false),
                    samples = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_reading_chunks", x => new { x.asset, x.indicator, x.last_time, x.first_time, x.revision });
                });

            migrationBuilder.CreateTable(
                name: "reading_journal",
                schema: "ingestion",
                columns: table => new
                {
                    revision = table.Column<long>(type: "bigint", nullable: false),
                    part = table.Column<int>(type: "integer", nullable: false),
                    packed = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_reading_journal", x => new { x.revision, x.part });
                });

            migrationBuilder.CreateTable(
                name: "reading_journal_state",
                schema: "ingestion",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false),
                    readings = table.Column<long>(type: "bigint", nullable: false),
                    appended = table.Column<long>(type: "bigint", nullable: false),
                    emptied = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_reading_journal_state", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "receipts",
                schema: "ingestion",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false),
                    topics = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_receipts", x => x.id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_assets_class_tag",
                schema: "ingestion",
                table: "assets",
                columns: new[] { "class", "tag" });

            migrationBuilder.CreateIndex(
                name: "IX_assets_stored",
                schema: "ingestion",
                table: "assets",
                column: "stored");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "assets",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "classes",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "failures",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "inbox",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "ledger",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "maintenance",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "outbox",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "reading_chunks",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "reading_journal",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "reading_journal_state",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "receipts",
                schema: "ingestion");
        }
    }
}
