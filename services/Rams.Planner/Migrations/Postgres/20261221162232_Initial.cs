using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Rams.Planner.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "planner");

            migrationBuilder.CreateTable(
                name: "assets",
                schema: "planner",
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
                name: "changes",
                schema: "planner",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    failure_mode = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    slot = table.Column<int>(type: "integer", nullable: false),
                    change = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_changes", x => new { x.asset, x.failure_mode, x.slot });
                });

            migrationBuilder.CreateTable(
                name: "classes",
                schema: "planner",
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
                name: "dues",
                schema: "planner",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    failure_mode = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    task = table.Column<int>(type: "integer", nullable: false),
                    due = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    overdue = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_dues", x => new { x.asset, x.failure_mode });
                });

            migrationBuilder.CreateTable(
                name: "evidence",
                schema: "planner",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    failure_mode = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    failures = table.Column<int>(type: "integer", nullable: false),
                    asset_years = table.Column<double>(type: "double precision", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_evidence", x => new { x.@class, x.failure_mode });
                });

            migrationBuilder.CreateTable(
                name: "failures",
                schema: "planner",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    failure_mode = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    time = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_failures", x => new { x.asset, x.failure_mode, x.time });
                });

            migrationBuilder.CreateTable(
                name: "histories",
                schema: "planner",
                columns: table => new
                {
                    tag = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    history = table.Column<string>(type: "text", nullable: false),
                    announced = table.Column<string>(type: "text", nullable: false),
                    last_record = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_histories", x => x.tag);
                });

            migrationBuilder.CreateTable(
                name: "inbox",
                schema: "planner",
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
                schema: "planner",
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
                name: "models",
                schema: "planner",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    revision = table.Column<long>(type: "bigint", nullable: false),
                    model = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_models", x => new { x.@class, x.indicator });
                });

            migrationBuilder.CreateTable(
                name: "outbox",
                schema: "planner",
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
                name: "receipts",
                schema: "planner",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false),
                    topics = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_receipts", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "replans",
                schema: "planner",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    done_through = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    causes = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_replans", x => x.@class);
                });

            migrationBuilder.CreateIndex(
                name: "IX_assets_class_tag",
                schema: "planner",
                table: "assets",
                columns: new[] { "class", "tag" });

            migrationBuilder.CreateIndex(
                name: "IX_assets_stored",
                schema: "planner",
                table: "assets",
                column: "stored");

            migrationBuilder.CreateIndex(
                name: "IX_dues_due_asset_failure_mode",
                schema: "planner",
                table: "dues",
                columns: new[] { "due", "asset", "failure_mode" });

            migrationBuilder.CreateIndex(
                name: "IX_dues_overdue_due",
                schema: "planner",
                table: "dues",
                columns: new[] { "overdue", "due" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "assets",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "changes",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "classes",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "dues",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "evidence",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "failures",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "histories",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "inbox",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "ledger",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "models",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "outbox",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "receipts",
                schema: "planner");

            migrationBuilder.DropTable(
                name: "replans",
                schema: "planner");
        }
    }
}
