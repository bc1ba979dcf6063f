-- Those of the discharge; until then, those of the latest DIA. The part is the text's place in its document.
SELECT concat_ws('-', 'diagnosis', documents.id, place.part, regexp_replace(code, '[^A-Za-z0-9.]', '-', 'g')), NULL::uuid,
    documents.id, place.part::text, stays.person_id, documents.stay_id, happened_at, happened_at, happened_at,
    CASE WHEN code IS NULL THEN 'unconfirmed' WHEN kind = 'DIS' THEN 'confirmed' ELSE 'provisional' END,
    'encounter-diagnosis'::text, array_remove(ARRAY['diagnosis ' || code, 'icd ' || substring(code FROM '^([A-Z][0-9]{2}(?:\.[0-9])?)(?:-|$)')], NULL)
FROM documents
    JOIN stays ON stays.id = documents.stay_id AND NOT stays.voided
    JOIN texts ON (texts.stay_id, texts.document_id) = (documents.stay_id, documents.id)
    CROSS JOIN LATERAL (
        SELECT count(*) FROM texts earlier
        WHERE (earlier.stay_id, earlier.document_id) = (texts.stay_id, texts.document_id) AND earlier.id <= texts.id
    ) place (part)
    LEFT JOIN text_codes ON text_codes.text_id = texts.id
    LEFT JOIN LATERAL unnest(text_codes.present) code ON true
WHERE (kind = 'DIA' OR kind = 'DIS' AND texts.field = 'diagnoses') AND documents.id = (
    SELECT id FROM documents latest
    WHERE latest.stay_id = documents.stay_id AND latest.kind IN ('DIS', 'DIA') AND latest.state = 'applied'
        -- Another system's discharge may name no diagnosis.
        AND EXISTS (SELECT FROM texts own WHERE (own.stay_id, own.document_id) = (latest.stay_id, latest.id))
    ORDER BY latest.kind = 'DIS' DESC, latest.happened_at DESC, latest.id DESC
    LIMIT 1
)
