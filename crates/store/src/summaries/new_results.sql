-- For each current stay that has changed since revision $1, the released results that no summary in force has covered.
SELECT stays.id AS stay_id, stays.ward, new.*
FROM stays, LATERAL (
    SELECT count(*) AS count, min(taken_at) AS first_at, max(taken_at) AS last_at
    FROM results
    WHERE results.stay_id = stays.id AND ending IS NULL AND why_none IS NULL AND NOT EXISTS (
        SELECT FROM summaries
        WHERE summaries.stay_id = stays.id AND newest_result >= results.id
            AND taken_at BETWEEN coalesce(from_at, '-infinity') AND to_at
            AND (summaries.document_id IS NULL
                OR (SELECT state FROM documents WHERE id = summaries.document_id) = 'applied')
    )
) new
WHERE discharged_at IS NULL AND NOT voided AND revision > $1 AND new.count > 0
