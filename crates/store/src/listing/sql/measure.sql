-- A recording's rows in `measures` are its trend. Listed are the figures of the whole, as on the card.
SELECT 'measure-' || document || '-' || measure, NULL::uuid, document, measure, person_id, stay_id,
    starts_at, known_start, known_start + seconds * interval '1 second', status, 'procedure'::text, ARRAY['measure ' || measure]
FROM {tracings} CROSS JOIN LATERAL (
    SELECT unnest(ARRAY['HR', 'HRMIN', 'HRMAX', 'VEB', 'SVEB', 'PAUSE', 'RUN']) WHERE kind = 'REC'
    UNION SELECT measure FROM measures WHERE document_id = document AND kind <> 'REC'
) figure (measure)
