using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Degradation.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class AddPeerGroupsAndForecastRecord : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "forecast_due",
                table: "series",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "peer_group",
                table: "series",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "peer_verdict",
                table: "series",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "forecast_months",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "TEXT", nullable: false),
                    indicator = table.Column<string>(type: "TEXT", nullable: false),
                    month = table.Column<string>(type: "TEXT", nullable: false),
                    forecasts = table.Column<long>(type: "INTEGER", nullable: false),
                    held = table.Column<long>(type: "INTEGER", nullable: false),
                    error = table.Column<double>(type: "REAL", nullable: false),
                    interval_score = table.Column<double>(type: "REAL", nullable: false),
                    last_value_error = table.Column<double>(type: "REAL", nullable: false),
                    straight_line_error = table.Column<double>(type: "REAL", nullable: false),
                    fleet_drift_error = table.Column<double>(type: "REAL", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_forecast_months", x => new { x.@class, x.indicator, x.month });
                });

            migrationBuilder.CreateTable(
                name: "kept_forecasts",
                columns: table => new
                {
                    asset = table.Column<string>(type: "TEXT", nullable: false),
                    indicator = table.Column<string>(type: "TEXT", nullable: false),
                    @class = table.Column<string>(name: "class", type: "TEXT", nullable: false),
                    pending = table.Column<string>(type: "TEXT", nullable: true),
                    scored = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_kept_forecasts", x => new { x.asset, x.indicator });
                });

            migrationBuilder.CreateTable(
                name: "peer_groups",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "TEXT", nullable: false),
                    indicator = table.Column<string>(type: "TEXT", nullable: false),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    changed_from = table.Column<long>(type: "INTEGER", nullable: false),
                    taken_from = table.Column<long>(type: "INTEGER", nullable: false),
                    compared_at = table.Column<long>(type: "INTEGER", nullable: false),
                    progress = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_peer_groups", x => new { x.@class, x.indicator, x.name });
                });

            migrationBuilder.CreateIndex(
                name: "IX_series_forecast_due",
                table: "series",
                column: "forecast_due",
                filter: "forecast_due IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_series_peer_group_class",
                table: "series",
                columns: new[] { "peer_group", "class" },
                filter: "peer_group IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_peer_groups_changed_from",
                table: "peer_groups",
                column: "changed_from");

            migrationBuilder.CreateIndex(
                name: "IX_peer_groups_taken_from",
                table: "peer_groups",
                column: "taken_from");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "forecast_months");

            migrationBuilder.DropTable(
                name: "kept_forecasts");

            migrationBuilder.DropTable(
                name: "peer_groups");

            migrationBuilder.DropIndex(
                name: "IX_series_forecast_due",
                table: "series");

            migrationBuilder.DropIndex(
                name: "IX_series_peer_group_class",
                table: "series");

            migrationBuilder.DropColumn(
                name: "forecast_due",
                table: "series");

            migrationBuilder.DropColumn(
                name: "peer_group",
                table: "series");

            migrationBuilder.DropColumn(
                name: "peer_verdict",
                table: "series");
        }
    }
}
