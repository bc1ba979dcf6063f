-- An analyzer's periods as they are, and a recording's by the hour.
SELECT measures.stay_id, measure, min(measures.starts_at) AS starts_at, sum(seconds) AS seconds,
    CASE WHEN recordings.id IS NULL THEN min(value) ELSE round(avg(value)) END AS value,
    recordings.id IS NOT NULL AS is_from_recording
FROM measures LEFT JOIN recordings USING (document_id)
WHERE measures.stay_id = ANY ($1) AND ($2 IS NULL OR measure = ANY ($2))
    AND measures.starts_at BETWEEN coalesce($3, '-infinity') AND coalesce($4, 'infinity')
    AND (SELECT state FROM documents WHERE id = measures.document_id) = 'applied'
    -- An undated recording has no place in time, and one extra beat in a ten-second strip is not 360 an hour.
    AND (recordings.id IS NULL OR start_known AND (measure = 'HR' OR seconds >= 600))
GROUP BY measures.document_id, measures.stay_id, measure, recordings.id,
    floor(extract(epoch FROM measures.starts_at - recordings.starts_at) / 3600)
ORDER BY 3, measures.document_id
