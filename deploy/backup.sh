#!/usr/bin/env bash
# Writes a whole backup of a running platform's database to standard output. See docs/operations.md.
# A plain pg_dump would miss the events that only the broker holds, so this one waits for a moment when there are none.
# Usage: backup.sh [CONNECTION] >FILE, where CONNECTION is what psql takes. The PG... variables apply too.
set -euo pipefail
export RAMS_BACKUP_OF=${1:-}

psql --dbname="$RAMS_BACKUP_OF" --no-psqlrc --no-password --quiet --output=/dev/null --set=ON_ERROR_STOP=1 3>&1 <<'SQL'
-- While these locks are held, events stay in the outboxes. Intake goes on.
SET lock_timeout = '60s';
SELECT pg_advisory_lock(hashtextextended('rams.' || service || lane, 0))
FROM unnest(ARRAY['ingestion', 'degradation', 'planner']) AS service, unnest(ARRAY['.outbox', '.outbox.urgent']) AS lane;

CREATE TEMPORARY VIEW in_the_broker AS
WITH routes (topic, subscriber) AS (VALUES
  ('class-defined', 'degradation'), ('class-defined', 'planner'), ('class-defined', 'notification'),
  ('assets-defined', 'degradation'), ('assets-defined', 'planner'), ('assets-defined', 'notification'),
  ('readings-recorded', 'degradation'),
  ('maintenance-recorded', 'degradation'), ('maintenance-recorded', 'planner'),
  ('failures-recorded', 'planner'),
  ('records-restated', 'planner'),
  ('register-changed', 'planner'), ('register-changed', 'notification'),
  ('restriction-changed', 'planner'),
  ('work-orders-changed', 'planner'), ('work-orders-changed', 'notification'),
  ('model-changed', 'planner'),
  ('conditions-changed', 'planner'), ('conditions-changed', 'notification'),
  ('plans-changed', 'notification'),
  ('overdue-changed', 'notification'),
  ('systems-changed', 'notification')),
ledgers AS (SELECT published FROM ingestion.ledger UNION ALL SELECT published FROM degradation.ledger UNION ALL SELECT published FROM planner.ledger),
outboxes AS (
  SELECT topic, sequence FROM ingestion.outbox UNION ALL SELECT topic, sequence FROM degradation.outbox UNION ALL SELECT topic, sequence FROM planner.outbox),
receipts (subscriber, topics) AS (
  SELECT 'degradation', topics::jsonb FROM degradation.receipts
  UNION ALL SELECT 'planner', topics::jsonb FROM planner.receipts
  UNION ALL SELECT 'notification', topics::jsonb FROM notification.receipts),
published AS (SELECT key AS topic, value::bigint AS events FROM ledgers, jsonb_each_text(published::jsonb)),
-- Urgent events pass others, so each run of events that was not received must lie whole in an outbox.
missing AS (
  SELECT subscriber, topic, coalesce((topics -> topic ->> 'highest')::bigint, 0) + 1 AS first, events AS last
  FROM published JOIN routes USING (topic) JOIN receipts USING (subscriber)
  UNION ALL
  SELECT subscriber, topic, greatest((gap ->> 'first')::bigint, 1), (gap ->> 'last')::bigint
  FROM routes JOIN receipts USING (subscriber), jsonb_array_elements(topics -> topic -> 'gaps') AS gap)
SELECT subscriber FROM missing
WHERE (SELECT count(*) FROM outboxes WHERE outboxes.topic = missing.topic AND sequence BETWEEN first AND last) <= last - first;

DO $$
BEGIN
  FOR attempt IN 1..600 LOOP
    IF NOT EXISTS (SELECT FROM in_the_broker) THEN RETURN; END IF;
    PERFORM pg_sleep(0.1);
  END LOOP;
  RAISE 'No backup was made: events for % are still in the broker after a minute. Start that service and the broker, and try again.',
    (SELECT string_agg(DISTINCT subscriber, ', ') FROM in_the_broker);
END $$;

BEGIN ISOLATION LEVEL REPEATABLE READ;
SELECT pg_export_snapshot() AS snapshot \gset
SELECT pg_advisory_unlock_all();
\setenv RAMS_SNAPSHOT :snapshot
-- The dump goes to descriptor 3, and its messages into the variable, since psql 15 keeps no exit status.
\set status `pg_dump --dbname="$RAMS_BACKUP_OF" --no-password --format=custom --snapshot="$RAMS_SNAPSHOT" 2>&1 >&3 && echo done`
SELECT :'status' LIKE '%done' AS dumped \gset
\if :dumped
\else
\warn :status
DO $$ BEGIN RAISE 'No backup was made: pg_dump failed.'; END $$;
\endif
SQL
