using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Rams.Notification.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "notification");

            migrationBuilder.CreateTable(
                name: "alert_changes",
                schema: "notification",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false),
                    alert_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    by = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    alert = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_alert_changes", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "alerts",
                schema: "notification",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    line = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    kind = table.Column<int>(type: "integer", nullable: false),
                    severity = table.Column<int>(type: "integer", nullable: false),
                    active = table.Column<bool>(type: "boolean", nullable: false),
                    acknowledged = table.Column<bool>(type: "boolean", nullable: false),
                    shelved = table.Column<bool>(type: "boolean", nullable: false),
                    rank = table.Column<int>(type: "integer", nullable: false),
                    age = table.Column<long>(type: "bigint", nullable: false),
                    through = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    announced = table.Column<bool>(type: "boolean", nullable: false),
                    announce_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    wake_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    alert = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_alerts", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "assets",
                schema: "notification",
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
                schema: "notification",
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
                name: "deliveries",
                schema: "notification",
                columns: table => new
                {
                    number = table.Column<long>(type: "bigint", nullable: false),
                    id = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    route = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    target = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    reason = table.Column<int>(type: "integer", nullable: false),
                    alerts = table.Column<int>(type: "integer", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    state = table.Column<int>(type: "integer", nullable: false),
                    attempts = table.Column<int>(type: "integer", nullable: false),
                    last_attempt_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    next_attempt_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    give_up_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    claimed_until = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    error = table.Column<string>(type: "text", nullable: true, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_deliveries", x => x.number);
                });

            migrationBuilder.CreateTable(
                name: "exchange_cursor",
                schema: "notification",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false),
                    position = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_exchange_cursor", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "inbox",
                schema: "notification",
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
                schema: "notification",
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
                name: "outages",
                schema: "notification",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false),
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    reason = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    since = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    until = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    by = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    ended_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    ended_by = table.Column<string>(type: "text", nullable: true, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_outages", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "outbox",
                schema: "notification",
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
                name: "plans",
                schema: "notification",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    failure_mode = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    topic = table.Column<int>(type: "integer", nullable: false),
                    revision = table.Column<long>(type: "bigint", nullable: false),
                    @class = table.Column<string>(name: "class", type: "text", nullable: true, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    task = table.Column<int>(type: "integer", nullable: true),
                    next_due = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    risk_above_tolerance = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_plans", x => new { x.asset, x.failure_mode, x.topic });
                });

            migrationBuilder.CreateTable(
                name: "receipts",
                schema: "notification",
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
                name: "route_notices",
                schema: "notification",
                columns: table => new
                {
                    route = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    target = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    alert_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    due_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    urgency = table.Column<int>(type: "integer", nullable: false),
                    alert = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_route_notices", x => new { x.route, x.target, x.alert_id });
                });

            migrationBuilder.CreateTable(
                name: "route_watches",
                schema: "notification",
                columns: table => new
                {
                    route = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    alert_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    occurrence = table.Column<int>(type: "integer", nullable: false),
                    told = table.Column<int>(type: "integer", nullable: true),
                    set_aside = table.Column<bool>(type: "boolean", nullable: false),
                    escalate_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    escalated = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_route_watches", x => new { x.route, x.alert_id });
                });

            migrationBuilder.CreateTable(
                name: "routes",
                schema: "notification",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    position = table.Column<long>(type: "bigint", nullable: false),
                    route = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_routes", x => x.name);
                });

            migrationBuilder.CreateTable(
                name: "series",
                schema: "notification",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    indicator = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    @class = table.Column<string>(name: "class", type: "text", nullable: false, collation: "C"),
                    revision = table.Column<long>(type: "bigint", nullable: false),
                    readings = table.Column<int>(type: "integer", nullable: false),
                    as_of = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    received_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    cadence_days = table.Column<double>(type: "double precision", nullable: true),
                    early_days = table.Column<double>(type: "double precision", nullable: true),
                    median_days = table.Column<double>(type: "double precision", nullable: true),
                    fast_since = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    breached = table.Column<string>(type: "text", nullable: true),
                    wake_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_series", x => new { x.asset, x.indicator });
                });

            migrationBuilder.CreateTable(
                name: "delivery_messages",
                schema: "notification",
                columns: table => new
                {
                    number = table.Column<long>(type: "bigint", nullable: false),
                    message = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_delivery_messages", x => x.number);
                    table.ForeignKey(
                        name: "FK_delivery_messages_deliveries_number",
                        column: x => x.number,
                        principalSchema: "notification",
                        principalTable: "deliveries",
                        principalColumn: "number",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_alert_changes_alert_id_id",
                schema: "notification",
                table: "alert_changes",
                columns: new[] { "alert_id", "id" });

            migrationBuilder.CreateIndex(
                name: "IX_alerts_active_asset_id",
                schema: "notification",
                table: "alerts",
                columns: new[] { "active", "asset", "id" });

            migrationBuilder.CreateIndex(
                name: "IX_alerts_asset_id",
                schema: "notification",
                table: "alerts",
                columns: new[] { "asset", "id" });

            migrationBuilder.CreateIndex(
                name: "IX_alerts_rank_age_id",
                schema: "notification",
                table: "alerts",
                columns: new[] { "rank", "age", "id" });

            migrationBuilder.CreateIndex(
                name: "IX_alerts_wake_at",
                schema: "notification",
                table: "alerts",
                column: "wake_at",
                filter: "wake_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_alerts_urgency",
                schema: "notification",
                table: "alerts",
                columns: new[] { "active", "rank", "age", "id", "shelved", "severity", "acknowledged" });

            migrationBuilder.CreateIndex(
                name: "IX_assets_class_tag",
                schema: "notification",
                table: "assets",
                columns: new[] { "class", "tag" });

            migrationBuilder.CreateIndex(
                name: "IX_assets_stored",
                schema: "notification",
                table: "assets",
                column: "stored");

            migrationBuilder.CreateIndex(
                name: "IX_deliveries_created_at",
                schema: "notification",
                table: "deliveries",
                column: "created_at");

            migrationBuilder.CreateIndex(
                name: "IX_deliveries_id",
                schema: "notification",
                table: "deliveries",
                column: "id",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_deliveries_route_target_number",
                schema: "notification",
                table: "deliveries",
                columns: new[] { "route", "target", "number" });

            migrationBuilder.CreateIndex(
                name: "IX_deliveries_state_route_target_number",
                schema: "notification",
                table: "deliveries",
                columns: new[] { "state", "route", "target", "number" });

            migrationBuilder.CreateIndex(
                name: "IX_outages_asset_ended_at",
                schema: "notification",
                table: "outages",
                columns: new[] { "asset", "ended_at" });

            migrationBuilder.CreateIndex(
                name: "IX_outages_ended_at_until",
                schema: "notification",
                table: "outages",
                columns: new[] { "ended_at", "until" });

            migrationBuilder.CreateIndex(
                name: "IX_route_notices_due_at",
                schema: "notification",
                table: "route_notices",
                column: "due_at");

            migrationBuilder.CreateIndex(
                name: "IX_route_watches_escalate_at",
                schema: "notification",
                table: "route_watches",
                column: "escalate_at");

            migrationBuilder.CreateIndex(
                name: "IX_series_wake_at",
                schema: "notification",
                table: "series",
                column: "wake_at",
                filter: "wake_at IS NOT NULL");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "alert_changes",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "alerts",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "assets",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "classes",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "delivery_messages",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "exchange_cursor",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "inbox",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "ledger",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "outages",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "outbox",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "plans",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "receipts",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "route_notices",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "route_watches",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "routes",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "series",
                schema: "notification");

            migrationBuilder.DropTable(
                name: "deliveries",
                schema: "notification");
        }
    }
}
