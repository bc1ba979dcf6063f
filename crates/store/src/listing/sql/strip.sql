-- Samples need no signature.
SELECT 'strip-' || document, NULL::uuid, document, NULL::text, person_id, stay_id, starts_at, known_start, known_start,
    CASE status WHEN 'preliminary' THEN 'final' ELSE status END, 'procedure'::text, ARRAY['kind REC']
FROM {tracings}
WHERE kind = 'REC'
