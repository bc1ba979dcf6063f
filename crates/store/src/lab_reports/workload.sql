-- $1 from, $2 before, $3 ward, $4 time zone, $5 test, $6 whether to split by month, ward and test.
WITH versions AS (
    -- Recomputing, holding and releasing each add a row. Only after a voiding is the next row new work.
    SELECT id, stay_id, test, taken_at, document_id, ended_by, held IS NOT NULL AS is_held, why_none IS NULL AS has_value,
        count(*) FILTER (WHERE ending = 'voided') OVER (PARTITION BY stay_id, test, taken_at ORDER BY id
            ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS attempt
    FROM results
    WHERE taken_at >= $1 AND taken_at < $2 AND ($5::text IS NULL OR test = $5)
), work AS (
    SELECT max(id) AS last_id, bool_or(is_held) AS was_held,
        (max(ARRAY[id, ended_by]) FILTER (WHERE is_held))[2] AS freed_by,
        (min(ARRAY[id, document_id]) FILTER (WHERE has_value))[2] AS posted_by
    FROM versions
    GROUP BY stay_id, test, taken_at, attempt
), orders AS (
    SELECT result_id, min(ordered_at) AS ordered_at FROM order_lines WHERE state <> 'cancelled' GROUP BY result_id
), timed AS MATERIALIZED (
    SELECT CASE WHEN ($6)[1] THEN to_char(taken_at AT TIME ZONE $4, 'YYYY-MM') END AS month,
        CASE WHEN ($6)[2] THEN WARD_WHEN_TAKEN END AS ward,
        CASE WHEN ($6)[3] THEN test END AS test,
        was_held, ending IS NOT NULL AS is_void, taken_at, ordered_at,
        CASE WHEN ending IS NULL AND why_none IS NULL THEN coalesce(
            (SELECT happened_at FROM documents WHERE id = released_by),
            (SELECT decided_at FROM documents WHERE id = freed_by),
            measured_at,
            -- A result that appeared by itself was measured with the readings that brought it.
            CASE WHEN readings = '{}' THEN
                (SELECT measured_at FROM results WHERE document_id = posted_by AND readings <> '{}' LIMIT 1)
            END,
            (SELECT decided_at FROM documents WHERE id = posted_by)
        ) END AS available_at
    FROM work
        JOIN results ON results.id = last_id
        JOIN stays ON stays.id = results.stay_id
        LEFT JOIN orders ON result_id = last_id
    WHERE $3::text IS NULL OR WARD_WHEN_TAKEN = $3
), waits AS (
    -- A result that was ready before it was taken or ordered has a wrong time, not a short one.
    SELECT month, ward, test, was_held, is_void,
        CASE WHEN available_at >= taken_at THEN date_part('epoch', available_at - taken_at) / 60 END AS from_taken,
        CASE WHEN available_at >= ordered_at THEN date_part('epoch', available_at - ordered_at) / 60 END AS from_order
    FROM timed
)
SELECT grouping(month) = 1 AS is_total, month, ward, test,
    count(*) AS results, count(*) FILTER (WHERE was_held) AS held, count(*) FILTER (WHERE is_void) AS voided,
    count(from_taken) AS timed_from_taken,
    percentile_cont(ARRAY[0.5, 0.9]) WITHIN GROUP (ORDER BY from_taken) AS minutes_from_taken,
    count(from_order) AS timed_from_order,
    percentile_cont(ARRAY[0.5, 0.9]) WITHIN GROUP (ORDER BY from_order) AS minutes_from_order
FROM waits
GROUP BY GROUPING SETS ((month, ward, test), ())
