-- All that was measured in the stays $1; counted only within the stay $2, if given, and the times $3 to $4.
SELECT false AS is_ecg, test AS code, count(*) FILTER (WHERE counts) AS count,
    count(flag) FILTER (WHERE counts) AS flagged
FROM results, LATERAL (
    SELECT value IS NOT NULL AND stay_id = coalesce($2, stay_id)
        AND taken_at BETWEEN coalesce($3, '-infinity') AND coalesce($4, 'infinity') AS counts
) scope
WHERE stay_id = ANY ($1) AND ending IS NULL AND (why_none IS NULL OR held IS NOT NULL)
GROUP BY test
UNION ALL
SELECT true, measure, count(*) FILTER (WHERE counts), 0
FROM (
    SELECT document_id, measure, bool_or(stay_id = coalesce($2, stay_id)
        AND starts_at BETWEEN coalesce($3, '-infinity') AND coalesce($4, 'infinity')) AS counts
    FROM measures WHERE stay_id = ANY ($1) GROUP BY document_id, measure
) given
WHERE (SELECT state FROM documents WHERE id = document_id) = 'applied'
GROUP BY measure
