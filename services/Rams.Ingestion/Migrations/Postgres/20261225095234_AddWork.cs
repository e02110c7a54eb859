using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Rams.Ingestion.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class AddWork : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "work_order_assets",
                schema: "ingestion",
                columns: table => new
                {
                    asset = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    order = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_work_order_assets", x => new { x.asset, x.order });
                });

            migrationBuilder.CreateTable(
                name: "work_orders",
                schema: "ingestion",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    external_id = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    fingerprint = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    status = table.Column<int>(type: "integer", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    owner = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    programme = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    order = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_work_orders", x => x.id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_work_orders_created_at_id",
                schema: "ingestion",
                table: "work_orders",
                columns: new[] { "created_at", "id" });

            migrationBuilder.CreateIndex(
                name: "IX_work_orders_external_id",
                schema: "ingestion",
                table: "work_orders",
                column: "external_id",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_work_orders_fingerprint",
                schema: "ingestion",
                table: "work_orders",
                column: "fingerprint");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "work_order_assets",
                schema: "ingestion");

            migrationBuilder.DropTable(
                name: "work_orders",
                schema: "ingestion");
        }
    }
}
