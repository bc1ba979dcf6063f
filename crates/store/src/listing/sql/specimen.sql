SELECT 'specimen-' || head.id, NULL::uuid, head.id, NULL::text, stays.person_id, head.stay_id,
    head.taken_at, head.taken_at, head.taken_at,
    (
        SELECT CASE
            WHEN bool_and(status = 'entered-in-error') THEN 'entered-in-error'
            WHEN bool_and(status IN ('entered-in-error', 'registered')) THEN 'registered'
            WHEN bool_or(status = 'registered') THEN 'partial'
            WHEN bool_and(status = 'final') THEN 'final'
            ELSE 'corrected'
        END
        FROM {results}
        WHERE result.stay_id = head.stay_id AND result.from_at = head.taken_at
    ),
    'LAB'::text, ARRAY['kind LAB']
FROM results head JOIN stays ON stays.id = head.stay_id AND NOT stays.voided
WHERE NOT EXISTS (
    SELECT FROM results earlier
    WHERE (earlier.stay_id, earlier.taken_at) = (head.stay_id, head.taken_at) AND earlier.id < head.id
)
