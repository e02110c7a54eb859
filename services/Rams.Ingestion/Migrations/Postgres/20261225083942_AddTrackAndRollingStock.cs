using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Ingestion.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class AddTrackAndRollingStock : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<double>(
                name: "from_km",
                schema: "ingestion",
                table: "assets",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "line",
                schema: "ingestion",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "parent",
                schema: "ingestion",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<double>(
                name: "to_km",
                schema: "ingestion",
                table: "assets",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "track",
                schema: "ingestion",
                table: "assets",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.CreateTable(
                name: "defects",
                schema: "ingestion",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    line = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    track = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    kind = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    km = table.Column<double>(type: "double precision", nullable: false),
                    is_placed = table.Column<bool>(type: "boolean", nullable: false),
                    unit = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    sizes = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_defects", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "difference_requests",
                schema: "ingestion",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    from = table.Column<long>(type: "bigint", nullable: false),
                    to = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_difference_requests", x => new { x.asset, x.indicator, x.from, x.to });
                });

            migrationBuilder.CreateTable(
                name: "pending_changes",
                schema: "ingestion",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    due = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_pending_changes", x => x.asset);
                });

            migrationBuilder.CreateTable(
                name: "position_readings",
                schema: "ingestion",
                columns: table => new
                {
                    vehicle = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    position = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    time = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    holder = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    reading = table.Column<string>(type: "text", nullable: true),
                    received = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_position_readings", x => new { x.vehicle, x.time, x.position, x.indicator });
                });

            migrationBuilder.CreateTable(
                name: "register_changes",
                schema: "ingestion",
                columns: table => new
                {
                    revision = table.Column<long>(type: "bigint", nullable: false),
                    step = table.Column<int>(type: "integer", nullable: false),
                    subject = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    to = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    change = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_register_changes", x => new { x.revision, x.step });
                });

            migrationBuilder.CreateTable(
                name: "restrictions",
                schema: "ingestion",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    asset = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    since = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    lifted_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    restriction = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_restrictions", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "run_profiles",
                schema: "ingestion",
                columns: table => new
                {
                    line = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    track = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    km = table.Column<int>(type: "integer", nullable: false),
                    channel = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    run = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    time = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    unit = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    cells = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_run_profiles", x => new { x.line, x.track, x.km, x.channel, x.run });
                });

            migrationBuilder.CreateTable(
                name: "run_readings",
                schema: "ingestion",
                columns: table => new
                {
                    run = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_run_readings", x => new { x.run, x.asset, x.indicator });
                });

            migrationBuilder.CreateTable(
                name: "runs",
                schema: "ingestion",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    line = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    track = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    time = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    from_km = table.Column<double>(type: "double precision", nullable: false),
                    to_km = table.Column<double>(type: "double precision", nullable: false),
                    is_voided = table.Column<bool>(type: "boolean", nullable: false),
                    run = table.Column<string>(type: "text", nullable: false),
                    parts = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_runs", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "series_moves",
                schema: "ingestion",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    to_asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    to_indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    unit = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    to_unit = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    asked_at = table.Column<long>(type: "bigint", nullable: false),
                    next = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_series_moves", x => new { x.asset, x.indicator });
                });

            migrationBuilder.CreateIndex(
                name: "IX_assets_line_from_km",
                schema: "ingestion",
                table: "assets",
                columns: new[] { "line", "from_km" },
                filter: "line IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_assets_parent",
                schema: "ingestion",
                table: "assets",
                column: "parent",
                filter: "parent IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_defects_line_track_km",
                schema: "ingestion",
                table: "defects",
                columns: new[] { "line", "track", "km" });

            migrationBuilder.CreateIndex(
                name: "IX_pending_changes_due",
                schema: "ingestion",
                table: "pending_changes",
                column: "due");

            migrationBuilder.CreateIndex(
                name: "IX_position_readings_holder_indicator",
                schema: "ingestion",
                table: "position_readings",
                columns: new[] { "holder", "indicator" });

            migrationBuilder.CreateIndex(
                name: "IX_run_profiles_run",
                schema: "ingestion",
                table: "run_profiles",
                column: "run");

            migrationBuilder.CreateIndex(
                name: "IX_run_readings_asset",
                schema: "ingestion",
                table: "run_readings",
                column: "asset");

            migrationBuilder.CreateIndex(
                name: "IX_runs_line_time",
                schema: "ingestion",
                table: "runs",
                columns: new[] { "line", "time" });

            migrationBuilder.Sql("""
                UPDATE ingestion.assets SET
                    parent = definition::json #>> '{parent}',
                    line = definition::json #>> '{location,line}',
                    from_km = COALESCE((definition::json #>> '{location,fromKm}')::float8, (definition::json #>> '{location,toKm}')::float8),
                    to_km = COALESCE((definition::json #>> '{location,toKm}')::float8, (definition::json #>> '{location,fromKm}')::float8)
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "defects",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "difference_requests",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "pending_changes",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "position_readings",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "register_changes",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "restrictions",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "run_profiles",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "run_readings",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "runs",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "series_moves",
                schema: "ingestion");

            migrationBuilder.DropIndex(
                name: "IX_assets_line_from_km",
                schema: "ingestion",
                table: "assets");

            migrationBuilder.DropIndex(
                name: "IX_assets_parent",
                schema: "ingestion",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "from_km",
                schema: "ingestion",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "line",
                schema: "ingestion",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "parent",
                schema: "ingestion",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "to_km",
                schema: "ingestion",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "track",
                schema: "ingestion",
                table: "assets");
        }
    }
}
