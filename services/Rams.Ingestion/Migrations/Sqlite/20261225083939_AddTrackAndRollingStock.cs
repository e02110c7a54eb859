using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Ingestion.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class AddTrackAndRollingStock : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<double>(
                name: "from_km",
                table: "assets",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "line",
                table: "assets",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "parent",
                table: "assets",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "to_km",
                table: "assets",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "track",
                table: "assets",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "defects",
                columns: table => new
                {
                    id = table.Column<string>(type: "TEXT", nullable: false),
                    line = table.Column<string>(type: "TEXT", nullable: false),
                    track = table.Column<string>(type: "TEXT", nullable: false),
                    kind = table.Column<string>(type: "TEXT", nullable: false),
                    km = table.Column<double>(type: "REAL", nullable: false),
                    is_placed = table.Column<bool>(type: "INTEGER", nullable: false),
                    unit = table.Column<string>(type: "TEXT", nullable: true),
                    sizes = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_defects", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "difference_requests",
                columns: table => new
                {
                    asset = table.Column<string>(type: "TEXT", nullable: false),
                    indicator = table.Column<string>(type: "TEXT", nullable: false),
                    from = table.Column<long>(type: "INTEGER", nullable: false),
                    to = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_difference_requests", x => new { x.asset, x.indicator, x.from, x.to });
                });

            migrationBuilder.CreateTable(
                name: "pending_changes",
                columns: table => new
                {
                    asset = table.Column<string>(type: "TEXT", nullable: false),
                    due = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_pending_changes", x => x.asset);
                });

            migrationBuilder.CreateTable(
                name: "position_readings",
                columns: table => new
                {
                    vehicle = table.Column<string>(type: "TEXT", nullable: false),
                    position = table.Column<string>(type: "TEXT", nullable: false),
                    indicator = table.Column<string>(type: "TEXT", nullable: false),
                    time = table.Column<long>(type: "INTEGER", nullable: false),
                    holder = table.Column<string>(type: "TEXT", nullable: true),
                    reading = table.Column<string>(type: "TEXT", nullable: true),
                    received = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_position_readings", x => new { x.vehicle, x.time, x.position, x.indicator });
                });

            migrationBuilder.CreateTable(
                name: "register_changes",
                columns: table => new
                {
                    revision = table.Column<long>(type: "INTEGER", nullable: false),
                    step = table.Column<int>(type: "INTEGER", nullable: false),
                    subject = table.Column<string>(type: "TEXT", nullable: false),
                    to = table.Column<string>(type: "TEXT", nullable: true),
                    change = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_register_changes", x => new { x.revision, x.step });
                });

            migrationBuilder.CreateTable(
                name: "restrictions",
                columns: table => new
                {
                    id = table.Column<string>(type: "TEXT", nullable: false),
                    asset = table.Column<string>(type: "TEXT", nullable: true),
                    since = table.Column<long>(type: "INTEGER", nullable: false),
                    lifted_at = table.Column<long>(type: "INTEGER", nullable: true),
                    restriction = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_restrictions", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "run_profiles",
                columns: table => new
                {
                    line = table.Column<string>(type: "TEXT", nullable: false),
                    track = table.Column<string>(type: "TEXT", nullable: false),
                    km = table.Column<int>(type: "INTEGER", nullable: false),
                    channel = table.Column<string>(type: "TEXT", nullable: false),
                    run = table.Column<string>(type: "TEXT", nullable: false),
                    time = table.Column<long>(type: "INTEGER", nullable: false),
                    unit = table.Column<string>(type: "TEXT", nullable: false),
                    cells = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_run_profiles", x => new { x.line, x.track, x.km, x.channel, x.run });
                });

            migrationBuilder.CreateTable(
                name: "run_readings",
                columns: table => new
                {
                    run = table.Column<string>(type: "TEXT", nullable: false),
                    asset = table.Column<string>(type: "TEXT", nullable: false),
                    indicator = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_run_readings", x => new { x.run, x.asset, x.indicator });
                });

            migrationBuilder.CreateTable(
                name: "runs",
                columns: table => new
                {
                    id = table.Column<string>(type: "TEXT", nullable: false),
                    line = table.Column<string>(type: "TEXT", nullable: false),
                    track = table.Column<string>(type: "TEXT", nullable: false),
                    time = table.Column<long>(type: "INTEGER", nullable: false),
                    from_km = table.Column<double>(type: "REAL", nullable: false),
                    to_km = table.Column<double>(type: "REAL", nullable: false),
                    is_voided = table.Column<bool>(type: "INTEGER", nullable: false),
                    run = table.Column<string>(type: "TEXT", nullable: false),
                    parts = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_runs", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "series_moves",
                columns: table => new
                {
                    asset = table.Column<string>(type: "TEXT", nullable: false),
                    indicator = table.Column<string>(type: "TEXT", nullable: false),
                    to_asset = table.Column<string>(type: "TEXT", nullable: false),
                    to_indicator = table.Column<string>(type: "TEXT", nullable: false),
                    unit = table.Column<string>(type: "TEXT", nullable: true),
                    to_unit = table.Column<string>(type: "TEXT", nullable: true),
                    asked_at = table.Column<long>(type: "INTEGER", nullable: false),
                    next = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_series_moves", x => new { x.asset, x.indicator });
                });

            migrationBuilder.CreateIndex(
                name: "IX_assets_line_from_km",
                table: "assets",
                columns: new[] { "line", "from_km" },
                filter: "line IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_assets_parent",
                table: "assets",
                column: "parent",
                filter: "parent IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_defects_line_track_km",
                table: "defects",
                columns: new[] { "line", "track", "km" });

            migrationBuilder.CreateIndex(
                name: "IX_pending_changes_due",
                table: "pending_changes",
                column: "due");

            migrationBuilder.CreateIndex(
                name: "IX_position_readings_holder_indicator",
                table: "position_readings",
                columns: new[] { "holder", "indicator" });

            migrationBuilder.CreateIndex(
                name: "IX_run_profiles_run",
                table: "run_profiles",
                column: "run");

            migrationBuilder.CreateIndex(
                name: "IX_run_readings_asset",
                table: "run_readings",
                column: "asset");

            migrationBuilder.CreateIndex(
                name: "IX_runs_line_time",
                table: "runs",
                columns: new[] { "line", "time" });

            migrationBuilder.Sql("""
                UPDATE assets SET
                    parent = json_extract(definition, '$.parent'),
                    line = json_extract(definition, '$.location.line'),
                    from_km = COALESCE(json_extract(definition, '$.location.fromKm'), json_extract(definition, '$.location.toKm')),
                    to_km = COALESCE(json_extract(definition, '$.location.toKm'), json_extract(definition, '$.location.fromKm'))
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "defects");

            migrationBuilder.DropTable(
                name: "difference_requests");

            migrationBuilder.DropTable(
                name: "pending_changes");

            migrationBuilder.DropTable(
                name: "position_readings");

            migrationBuilder.DropTable(
                name: "register_changes");

            migrationBuilder.DropTable(
                name: "restrictions");

            migrationBuilder.DropTable(
                name: "run_profiles");

            migrationBuilder.DropTable(
                name: "run_readings");

            migrationBuilder.DropTable(
                name: "runs");

            migrationBuilder.DropTable(
                name: "series_moves");

            migrationBuilder.DropIndex(
                name: "IX_assets_line_from_km",
                table: "assets");

            migrationBuilder.DropIndex(
                name: "IX_assets_parent",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "from_km",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "line",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "parent",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "to_km",
                table: "assets");

            migrationBuilder.DropColumn(
                name: "track",
                table: "assets");
        }
    }
}
