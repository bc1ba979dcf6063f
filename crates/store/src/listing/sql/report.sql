SELECT 'report-' || documents.id, NULL::uuid, documents.id, NULL::text, stays.person_id, stay_id, happened_at, happened_at, happened_at,
    CASE state WHEN 'applied' THEN 'final' ELSE 'entered-in-error' END,
    CASE kind WHEN 'RAD' THEN 'RAD' WHEN 'ECG' THEN 'EC' WHEN 'ISO' THEN 'NMS' WHEN 'PAT' THEN 'SP' ELSE 'OTH' END,
    ARRAY['kind ' || kind]
FROM documents JOIN stays ON stays.id = stay_id AND NOT stays.voided
WHERE kind IN ('RAD', 'ECG', 'END', 'ISO', 'PAT', 'AUT') AND state IN ('applied', 'voided') AND happened_at IS NOT NULL
