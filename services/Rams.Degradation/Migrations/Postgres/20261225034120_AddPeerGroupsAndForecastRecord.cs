using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Degradation.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class AddPeerGroupsAndForecastRecord : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "forecast_due",
                schema: "degradation",
                table: "series",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "peer_group",
                schema: "degradation",
                table: "series",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "peer_verdict",
                schema: "degradation",
                table: "series",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "forecast_months",
                schema: "degradation",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    month = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    forecasts = table.Column<long>(type: "bigint", nullable: false),
                    held = table.Column<long>(type: "bigint", nullable: false),
                    error = table.Column<double>(type: "double precision", nullable: false),
                    interval_score = table.Column<double>(type: "double precision", nullable: false),
                    last_value_error = table.Column<double>(type: "double precision", nullable: false),
                    straight_line_error = table.Column<double>(type: "double precision", nullable: false),
                    fleet_drift_error = table.Column<double>(type: "double precision", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_forecast_months", x => new { x.@class, x.indicator, x.month });
                });

            migrationBuilder.CreateTable(
                name: "kept_forecasts",
                schema: "degradation",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    pending = table.Column<string>(type: "text", nullable: true),
                    scored = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_kept_forecasts", x => new { x.asset, x.indicator });
                });

            migrationBuilder.CreateTable(
                name: "peer_groups",
                schema: "degradation",
                columns: table => new
                {
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    name = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    changed_from = table.Column<long>(type: "bigint", nullable: false),
                    taken_from = table.Column<long>(type: "bigint", nullable: false),
                    compared_at = table.Column<long>(type: "bigint", nullable: false),
                    progress = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_peer_groups", x => new { x.@class, x.indicator, x.name });
                });

            migrationBuilder.CreateIndex(
                name: "IX_series_forecast_due",
                schema: "degradation",
                table: "series",
                column: "forecast_due",
                filter: "forecast_due IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_series_peer_group_class",
                schema: "degradation",
                table: "series",
                columns: new[] { "peer_group", "class" },
                filter: "peer_group IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_peer_groups_changed_from",
                schema: "degradation",
                table: "peer_groups",
                column: "changed_from");

            migrationBuilder.CreateIndex(
                name: "IX_peer_groups_taken_from",
                schema: "degradation",
                table: "peer_groups",
                column: "taken_from");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "forecast_months",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "kept_forecasts",
                schema: "degradation");

            migrationBuilder.DropTable(
                name: "peer_groups",
                schema: "degradation");

            migrationBuilder.DropIndex(
                name: "IX_series_forecast_due",
                schema: "degradation",
                table: "series");

            migrationBuilder.DropIndex(
                name: "IX_series_peer_group_class",
                schema: "degradation",
                table: "series");

            migrationBuilder.DropColumn(
                name: "forecast_due",
                schema: "degradation",
                table: "series");

            migrationBuilder.DropColumn(
                name: "peer_group",
                schema: "degradation",
                table: "series");

            migrationBuilder.DropColumn(
                name: "peer_verdict",
                schema: "degradation",
                table: "series");
        }
    }
}
