-- The first row of a test at a moment gives the key, and the live row the status.
SELECT 'result-' || first.id, NULL::uuid, first.id, NULL::text, stays.person_id, first.stay_id,
    first.taken_at, first.taken_at, first.taken_at,
    CASE
        WHEN first.ending IS NULL AND first.why_none IS NULL THEN 'final'
        ELSE coalesce((
            SELECT CASE
                WHEN live.why_none IS NOT NULL THEN 'registered'
                WHEN EXISTS (
                    SELECT FROM results old
                    WHERE (old.stay_id, old.test, old.taken_at) = (live.stay_id, live.test, live.taken_at)
                        AND old.why_none IS NULL
                        AND (old.value, old.comparator, old.symbol) IS DISTINCT FROM (live.value, live.comparator, live.symbol)
                ) THEN 'corrected'
                ELSE 'final'
            END
            FROM results live
            WHERE (live.stay_id, live.test, live.taken_at) = (first.stay_id, first.test, first.taken_at) AND live.ending IS NULL
        ), 'entered-in-error')
    END,
    'laboratory'::text, ARRAY['test ' || first.test]
FROM results first JOIN stays ON stays.id = first.stay_id AND NOT stays.voided
WHERE NOT EXISTS (
    SELECT FROM results earlier
    WHERE (earlier.stay_id, earlier.test, earlier.taken_at) = (first.stay_id, first.test, first.taken_at) AND earlier.id < first.id
)
