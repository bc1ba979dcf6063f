SELECT 'ecg-' || document, NULL::uuid, document, NULL::text, person_id, stay_id,
    starts_at, known_start, known_start + seconds * interval '1 second', status, 'EC'::text,
    ARRAY[coalesce('study ' || study, 'kind REC')]
FROM {tracings}
WHERE kind <> 'ANA' AND study IS DISTINCT FROM 'PLAN'
