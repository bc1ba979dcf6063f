(
    -- Recordings, studies and analyzers' results. What Sinka measured is preliminary until a physician signs it.
    SELECT documents.id AS document, documents.kind, studies.kind AS study, stays.person_id, documents.stay_id,
        period.starts_at, period.seconds,
        CASE WHEN coalesce(own.start_known, studied.start_known, true) THEN period.starts_at END AS known_start,
        CASE
            WHEN documents.state <> 'applied' THEN 'entered-in-error'
            WHEN documents.kind = 'ANA' OR EXISTS (
                SELECT FROM recording_signatures signed JOIN documents signature ON signature.id = signed.document_id
                WHERE signed.recording_id = own.id AND signature.state = 'applied'
            ) OR EXISTS (
                SELECT FROM study_signatures signed JOIN documents signature ON signature.id = signed.document_id
                WHERE signed.study_id = studies.document_id AND signature.state = 'applied'
            ) THEN 'final'
            ELSE 'preliminary'
        END AS status
    FROM documents
        JOIN stays ON stays.id = documents.stay_id AND NOT stays.voided
        LEFT JOIN recordings own ON own.document_id = documents.id
        LEFT JOIN studies ON studies.document_id = documents.id
        LEFT JOIN recordings studied ON studied.id = studies.recording_id
        CROSS JOIN LATERAL (
            SELECT own.starts_at, own.samples / own.rate_hz WHERE own.id IS NOT NULL
            UNION ALL SELECT studies.starts_at, studies.seconds WHERE studies.kind IS NOT NULL
            UNION ALL (SELECT starts_at, seconds FROM measures WHERE document_id = documents.id AND documents.kind = 'ANA' LIMIT 1)
        ) period (starts_at, seconds)
    WHERE documents.kind IN ('REC', 'STU', 'ANA')
) tracing
