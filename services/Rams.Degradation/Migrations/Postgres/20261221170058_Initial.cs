using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Rams.Degradation.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "degradation");

            migrationBuilder.CreateTable(
                name: "assets",
                schema: "degradation",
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
                schema: "degradation",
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
                name: "fleets",
                schema: "degradation",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    rules = table.Column<string>(type: "text", nullable: false),
                    defined = table.Column<long>(type: "bigint", nullable: false),
                    stamp = table.Column<long>(type: "bigint", nullable: false),
                    refolding = table.Column<bool>(type: "boolean", nullable: false),
                    readings = table.Column<long>(type: "bigint", nullable: false),
                    learned_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    changes = table.Column<long>(type: "bigint", nullable: false),
                    changes_needed = table.Column<long>(type: "bigint", nullable: false),
                    changed_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_fleets", x => new { x.@class, x.indicator });
                });

            migrationBuilder.CreateTable(
                name: "inbox",
                schema: "degradation",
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
                schema: "degradation",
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
                name: "model_versions",
                schema: "degradation",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    version = table.Column<int>(type: "integer", nullable: false),
                    since = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    model = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_model_versions", x => new { x.@class, x.indicator, x.version });
                });

            migrationBuilder.CreateTable(
                name: "outbox",
                schema: "degradation",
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
                schema: "degradation",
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
                name: "receipts",
                schema: "degradation",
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
                name: "restorations",
                schema: "degradation",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    time = table.Column<long>(type: "bigint", nullable: false),
                    activity = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    revision = table.Column<long>(type: "bigint", nullable: false),
                    restores = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_restorations", x => new { x.asset, x.time, x.activity });
                });

            migrationBuilder.CreateTable(
                name: "series",
                schema: "degradation",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    draw = table.Column<int>(type: "integer", nullable: false),
                    @class = table.Column<string>(name: "class", type: "text", nullable: true, collation: "C"),
                    stamp = table.Column<long>(type: "bigint", nullable: false),
                    readings = table.Column<long>(type: "bigint", nullable: false),
                    state = table.Column<string>(type: "text", nullable: true),
                    zone = table.Column<int>(type: "integer", nullable: true),
                    line = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    life_rank = table.Column<double>(type: "double precision", nullable: false),
                    condition_json = table.Column<string>(type: "text", nullable: true, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_series", x => new { x.asset, x.indicator });
                });

            migrationBuilder.CreateIndex(
                name: "IX_assets_class_tag",
                schema: "degradation",
                table: "assets",
                columns: new[] { "class", "tag" });

            migrationBuilder.CreateIndex(
                name: "IX_assets_stored",
                schema: "degradation",
                table: "assets",
                column: "stored");

            migrationBuilder.CreateIndex(
                name: "IX_series_class_indicator_stamp",
                schema: "degradation",
                table: "series",
                columns: new[] { "class", "indicator", "stamp" });

            migrationBuilder.CreateIndex(
                name: "IX_series_life_rank_asset_indicator",
                schema: "degradation",
                table: "series",
                columns: new[] { "life_rank", "asset", "indicator" });

            migrationBuilder.CreateIndex(
                name: "IX_series_line_life_rank",
                schema: "degradation",
                table: "series",
                columns: new[] { "line", "life_rank" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "assets",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "classes",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "fleets",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "inbox",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "ledger",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "model_versions",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "outbox",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "reading_chunks",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "receipts",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "restorations",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "series",
                schema: "degradation");
        }
    }
}
