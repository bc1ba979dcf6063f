//! The tables of `migrations/`, as diesel sees them.

diesel::table! {
    settings (name) {
        name -> Text,
        value -> Text,
    }
}

diesel::table! {
    dictionaries (version) {
        version -> Int4,
        name -> Text,
        body -> Text,
        loaded_by -> Nullable<Text>,
        loaded_at -> Timestamptz,
    }
}

diesel::table! {
    users (id) {
        id -> Uuid,
        name -> Text,
        full_name -> Nullable<Text>,
        role -> Text,
        ward -> Nullable<Text>,
        email -> Nullable<Text>,
        password_hash -> Text,
        disabled -> Bool,
    }
}

diesel::table! {
    saved_queries (id) {
        id -> Uuid,
        user_id -> Uuid,
        name -> Text,
        query -> Text,
        is_shared -> Bool,
    }
}

diesel::table! {
    logins (id) {
        id -> Uuid,
        user_id -> Uuid,
        expires_at -> Timestamptz,
        issued_at -> Nullable<Timestamptz>,
        purpose -> Nullable<Text>,
    }
}

diesel::table! {
    people (id) {
        id -> Uuid,
        number -> Int8,
        family -> Text,
        given -> Text,
        sex -> Text,
        birth_date -> Nullable<Date>,
        identifiers -> Array<Text>,
        street -> Nullable<Text>,
        town -> Nullable<Text>,
        phone -> Nullable<Text>,
        allergies -> Nullable<Array<Text>>,
        search_words -> Array<Text>,
    }
}

diesel::table! {
    stays (id) {
        id -> Uuid,
        number -> Text,
        person_id -> Uuid,
        admitted_at -> Timestamptz,
        discharged_at -> Nullable<Timestamptz>,
        ward -> Text,
        bed -> Nullable<Text>,
        physician -> Nullable<Text>,
        voided -> Bool,
        revision -> Int8,
        archived_at -> Nullable<Timestamptz>,
    }
}

diesel::table! {
    merges (document_id) {
        document_id -> Int8,
        kept -> Uuid,
        merged -> Uuid,
    }
}

diesel::table! {
    documents (id) {
        id -> Int8,
        fingerprint -> Bytea,
        kind -> Nullable<Text>,
        reference -> Text,
        marked_text -> Text,
        original -> Nullable<Text>,
        line -> Int4,
        col -> Int4,
        source -> Text,
        delivery -> Uuid,
        sent_by -> Text,
        sender_role -> Nullable<Text>,
        received_at -> Timestamptz,
        mends -> Nullable<Int8>,
        state -> Text,
        remarks -> Jsonb,
        decided_at -> Timestamptz,
        stay_id -> Nullable<Uuid>,
        happened_at -> Nullable<Timestamptz>,
        author -> Nullable<Text>,
        closed_by -> Nullable<Text>,
        closed_at -> Nullable<Timestamptz>,
        closing_reason -> Nullable<Text>,
    }
}

diesel::table! {
    particulars (document_id) {
        document_id -> Int8,
        person_id -> Uuid,
        stated_at -> Timestamptz,
        is_correction -> Bool,
        family -> Text,
        given -> Text,
        sex -> Text,
        birth_date -> Nullable<Date>,
        identifier -> Nullable<Text>,
        street -> Nullable<Text>,
        town -> Nullable<Text>,
        phone -> Nullable<Text>,
        allergies -> Nullable<Array<Text>>,
    }
}

diesel::table! {
    placements (document_id) {
        document_id -> Int8,
        stay_id -> Uuid,
        since -> Timestamptz,
        ward -> Text,
        bed -> Nullable<Text>,
        physician -> Nullable<Text>,
    }
}

diesel::table! {
    discharges (document_id) {
        document_id -> Int8,
        stay_id -> Uuid,
        discharged_at -> Timestamptz,
        card_kind -> Text,
        outcome -> Text,
    }
}

diesel::table! {
    filled_forms (document_id) {
        document_id -> Int8,
        forms_version -> Int4,
    }
}

diesel::table! {
    texts (id) {
        id -> Int8,
        document_id -> Int8,
        stay_id -> Uuid,
        field -> Text,
        body -> Text,
    }
}

diesel::table! {
    measures (document_id, measure, starts_at) {
        document_id -> Int8,
        stay_id -> Uuid,
        starts_at -> Timestamptz,
        seconds -> Int4,
        measure -> Text,
        value -> Numeric,
    }
}

diesel::table! {
    summaries (id) {
        id -> BigInt,
        stay_id -> Uuid,
        cause -> Text,
        document_id -> Nullable<BigInt>,
        from_at -> Nullable<Timestamptz>,
        to_at -> Timestamptz,
        made_at -> Timestamptz,
        newest_result -> BigInt,
        is_replaced -> Bool,
        printed_by -> Nullable<Text>,
        printed_at -> Nullable<Timestamptz>,
    }
}

diesel::table! {
    voided_series (document_id) {
        document_id -> Int8,
        test -> Text,
        from_at -> Timestamptz,
        to_at -> Timestamptz,
    }
}

diesel::table! {
    recordings (id) {
        id -> Uuid,
        document_id -> Int8,
        stay_id -> Uuid,
        file_name -> Text,
        digest -> Text,
        format -> Text,
        starts_at -> Timestamptz,
        start_known -> Bool,
        rate_hz -> Float8,
        samples -> Int8,
        chunk_samples -> Int4,
        leads -> Jsonb,
        stated -> Jsonb,
        hints -> Array<Text>,
        unreadable -> Jsonb,
    }
}

diesel::table! {
    recording_chunks (recording_id, position) {
        recording_id -> Uuid,
        position -> Int4,
        packed -> Bytea,
    }
}

diesel::table! {
    recording_beats (recording_id, position) {
        recording_id -> Uuid,
        position -> Int4,
        packed -> Bytea,
    }
}

diesel::table! {
    recording_files (recording_id, name, position) {
        recording_id -> Uuid,
        name -> Text,
        position -> Int4,
        bytes -> Bytea,
    }
}

diesel::table! {
    beat_labels (document_id) {
        document_id -> Int8,
        recording_id -> Uuid,
        sample -> Nullable<Int8>,
        family -> Nullable<Int4>,
        class -> Nullable<Text>,
    }
}

diesel::table! {
    recording_signatures (document_id) {
        document_id -> Int8,
        recording_id -> Uuid,
    }
}

diesel::table! {
    recording_tallies (recording_id) {
        recording_id -> Uuid,
        tally -> Jsonb,
    }
}

diesel::table! {
    recording_episodes (recording_id, position) {
        recording_id -> Uuid,
        position -> Int4,
        kind -> Text,
        start_s -> Float8,
        end_s -> Float8,
    }
}

diesel::table! {
    results (id) {
        id -> Int8,
        document_id -> Int8,
        stay_id -> Uuid,
        test -> Text,
        taken_at -> Timestamptz,
        readings -> Array<Text>,
        inputs -> Array<Int8>,
        catalogue -> Int4,
        value -> Nullable<Numeric>,
        comparator -> Nullable<Text>,
        symbol -> Nullable<Text>,
        why_none -> Nullable<Jsonb>,
        unit -> Text,
        decimals -> Int4,
        low -> Nullable<Numeric>,
        high -> Nullable<Numeric>,
        flag -> Nullable<Text>,
        replaces -> Nullable<Int8>,
        ending -> Nullable<Text>,
        ended_by -> Nullable<Int8>,
        ending_reason -> Nullable<Text>,
        measured_at -> Nullable<Timestamptz>,
        held -> Nullable<Jsonb>,
        released_by -> Nullable<Int8>,
    }
}

diesel::table! {
    releases (stay_id, test, taken_at, document_id) {
        document_id -> Int8,
        stay_id -> Uuid,
        test -> Text,
        taken_at -> Timestamptz,
        value -> Text,
        grounds -> Array<Text>,
    }
}

diesel::table! {
    control_runs (test, at, run) {
        test -> Text,
        run -> Text,
        at -> Timestamptz,
        rejected -> Bool,
        violations -> Jsonb,
    }
}

diesel::table! {
    control_values (id) {
        id -> Int8,
        document_id -> Int8,
        position -> Int4,
        run -> Text,
        at -> Timestamptz,
        lot -> Text,
        test -> Text,
        readings -> Array<Text>,
        value -> Nullable<Numeric>,
        unit -> Text,
        mean -> Nullable<Numeric>,
        sd -> Nullable<Numeric>,
    }
}

diesel::table! {
    control_actions (document_id) {
        document_id -> Int8,
        test -> Text,
        run -> Text,
        day -> Date,
        at -> Timestamptz,
        author -> Text,
        body -> Text,
        struck_lot -> Nullable<Text>,
        struck_readings -> Array<Text>,
        struck_value -> Nullable<Numeric>,
    }
}

diesel::table! {
    specimens (id) {
        id -> Int8,
        document_id -> Int8,
        stay_id -> Uuid,
        kind -> Text,
        volume_ml -> Numeric,
        is_blood -> Bool,
        collected_at -> Nullable<Timestamptz>,
        collected_by -> Nullable<Int8>,
    }
}

diesel::table! {
    order_lines (document_id, test) {
        document_id -> Int8,
        test -> Text,
        stay_id -> Uuid,
        specimen_id -> Nullable<Int8>,
        ordered_at -> Timestamptz,
        is_urgent -> Bool,
        due_at -> Timestamptz,
        state -> Text,
        result_id -> Nullable<Int8>,
    }
}

diesel::table! {
    notices (id) {
        id -> Int8,
        stay_id -> Uuid,
        result_id -> Nullable<Int8>,
        message -> Jsonb,
        about_at -> Timestamptz,
        raised_at -> Timestamptz,
        acknowledged_by -> Nullable<Text>,
        acknowledged_at -> Nullable<Timestamptz>,
        escalated_at -> Nullable<Timestamptz>,
    }
}

diesel::table! {
    jobs (id) {
        id -> Int8,
        job -> Jsonb,
        run_at -> Timestamptz,
        attempts -> Int4,
        last_error -> Nullable<Text>,
    }
}

diesel::table! {
    audit (id) {
        id -> Int8,
        at -> Timestamptz,
        actor -> Text,
        action -> Text,
        person_id -> Nullable<Uuid>,
        stay_id -> Nullable<Uuid>,
        document_id -> Nullable<Int8>,
        detail -> Nullable<Text>,
        listed -> Nullable<Array<Uuid>>,
    }
}

diesel::table! {
    audit_unsealed (id) {
        id -> Int8,
    }
}

diesel::table! {
    audit_seals (number) {
        number -> Int8,
        entries -> Array<Int8>,
        digest -> Text,
    }
}

diesel::table! {
    second_factors (user_id) {
        user_id -> Uuid,
        secret -> Text,
        used_step -> Int8,
    }
}

diesel::table! {
    password_resets (user_id) {
        user_id -> Uuid,
        digest -> Text,
        expires_at -> Timestamptz,
    }
}

diesel::table! {
    name_words (word) {
        word -> Text,
    }
}

diesel::table! {
    attempts (key) {
        key -> Text,
        count -> Int4,
        last_at -> Timestamptz,
    }
}

diesel::table! {
    code_decisions (id) {
        id -> Int8,
        document_id -> Int8,
        text_id -> Int8,
        status -> Text,
        is_confirmed -> Bool,
        named -> Jsonb,
        spans -> Jsonb,
    }
}

diesel::table! {
    text_codes (text_id) {
        text_id -> Int8,
        edition -> Int8,
        codings -> Jsonb,
        present -> Array<Text>,
        unknown_words -> Array<Text>,
    }
}

diesel::table! {
    signed_cards (document_id) {
        document_id -> Int8,
        stay_id -> Uuid,
        version -> Int4,
        card_kind -> Text,
        facts -> Jsonb,
        worded -> Jsonb,
    }
}

diesel::table! {
    drafts (id) {
        id -> Uuid,
        user_id -> Uuid,
        address -> Text,
        fields -> Nullable<Text>,
        saved_at -> Timestamptz,
    }
}

diesel::table! {
    monitor_settings (document_id) {
        document_id -> BigInt,
        stay_id -> Uuid,
        since -> Timestamptz,
        settings -> Jsonb,
    }
}

diesel::table! {
    monitor_verdicts (document_id) {
        document_id -> BigInt,
        stay_id -> Uuid,
        event_id -> Uuid,
        is_true -> Bool,
        remark -> Nullable<Text>,
    }
}

diesel::table! {
    studies (document_id) {
        document_id -> BigInt,
        stay_id -> Uuid,
        recording_id -> Nullable<Uuid>,
        kind -> Text,
        starts_at -> Timestamptz,
        seconds -> Double,
        findings -> Jsonb,
        statements -> Jsonb,
    }
}

diesel::table! {
    study_files (document_id) {
        document_id -> BigInt,
        name -> Text,
        bytes -> Bytea,
    }
}

diesel::table! {
    study_signatures (document_id) {
        document_id -> BigInt,
        study_id -> BigInt,
    }
}

diesel::table! {
    identifiers (document_id, identifier) {
        document_id -> Int8,
        person_id -> Uuid,
        identifier -> Text,
        value -> Text,
    }
}

diesel::table! {
    messages {
        id -> Int8,
        fingerprint -> Bytea,
        protocol -> Text,
        sender -> Text,
        kind -> Text,
        control -> Text,
        body -> Text,
        source -> Text,
        sent_by -> Text,
        received_at -> Timestamptz,
        handled_as -> Text,
        state -> Text,
        remarks -> Jsonb,
        closed_by -> Nullable<Text>,
        closing_reason -> Nullable<Text>,
    }
}

diesel::table! {
    message_documents (document_id) {
        document_id -> Int8,
        message_id -> Int8,
        handle -> Text,
        is_preliminary -> Bool,
    }
}

diesel::table! {
    link_codes {
        id -> Int8,
        sender -> Text,
        kind -> Text,
        code -> Text,
        unit -> Text,
        name -> Text,
        target -> Nullable<Text>,
        target_unit -> Nullable<Text>,
    }
}

diesel::table! {
    receivers (address) {
        address -> Text,
    }
}

diesel::table! {
    outbox {
        id -> Int8,
        receiver -> Text,
        document_id -> Int8,
        kind -> Text,
        body -> Text,
        queued_at -> Timestamptz,
        state -> Text,
        attempts -> Int4,
        tried_at -> Nullable<Timestamptz>,
        last_error -> Nullable<Text>,
    }
}

diesel::joinable!(beat_labels -> documents (document_id));
diesel::joinable!(code_decisions -> documents (document_id));
diesel::joinable!(discharges -> documents (document_id));
diesel::joinable!(identifiers -> documents (document_id));
diesel::joinable!(logins -> users (user_id));
diesel::joinable!(measures -> documents (document_id));
diesel::joinable!(merges -> documents (document_id));
diesel::joinable!(message_documents -> documents (document_id));
diesel::joinable!(message_documents -> messages (message_id));
diesel::joinable!(monitor_settings -> documents (document_id));
diesel::joinable!(monitor_verdicts -> documents (document_id));
diesel::joinable!(notices -> stays (stay_id));
diesel::joinable!(particulars -> documents (document_id));
diesel::joinable!(placements -> documents (document_id));
diesel::joinable!(recording_signatures -> documents (document_id));
diesel::joinable!(recordings -> documents (document_id));
diesel::joinable!(releases -> documents (document_id));
diesel::joinable!(results -> stays (stay_id));
diesel::joinable!(signed_cards -> documents (document_id));
diesel::joinable!(stays -> people (person_id));
diesel::joinable!(studies -> documents (document_id));
diesel::joinable!(studies -> stays (stay_id));
diesel::joinable!(study_signatures -> documents (document_id));
diesel::joinable!(text_codes -> texts (text_id));
diesel::joinable!(texts -> documents (document_id));
diesel::joinable!(voided_series -> documents (document_id));

diesel::allow_tables_to_appear_in_same_query!(logins, password_resets, saved_queries, users);
diesel::allow_tables_to_appear_in_same_query!(signed_cards, documents);
diesel::allow_tables_to_appear_in_same_query!(control_values, documents);
diesel::allow_tables_to_appear_in_same_query!(
    audit,
    beat_labels,
    monitor_settings,
    monitor_verdicts,
    recording_signatures,
    discharges,
    documents,
    identifiers,
    measures,
    merges,
    message_documents,
    messages,
    notices,
    order_lines,
    releases,
    specimens,
    particulars,
    people,
    placements,
    recordings,
    results,
    stays,
    studies,
    study_signatures,
    code_decisions,
    text_codes,
    texts,
    voided_series,
);
