//! Argon2 hashes of passwords.

use std::sync::{Mutex, PoisonError};

use argon2::password_hash::{self, Output, ParamsString, Salt, SaltString};
use argon2::{Algorithm, Argon2, Block, Params, PasswordHash, Version};
use sinka_text::tidy;
use uuid::Uuid;

use crate::{Error, Result};

/// Each hashing takes 19 MB, so a crowd at the door takes turns at one buffer.
/// Allocated afresh, such aligned blocks are seldom reused by glibc, and 400 logins took 2 GB.
static MEMORY: Mutex<Vec<Block>> = Mutex::new(Vec::new());

pub(super) fn hash(password: &str) -> Result<String> {
    let salt = SaltString::encode_b64(Uuid::new_v4().as_bytes()).map_err(Error::internal)?;
    let hash = PasswordHash {
        algorithm: Algorithm::Argon2id.ident(),
        version: Some(Version::V0x13.into()),
        params: ParamsString::try_from(&Params::DEFAULT).map_err(Error::internal)?,
        salt: Some(salt.as_salt()),
        hash: Some(digest(password, salt.as_salt(), Params::DEFAULT).map_err(Error::internal)?),
    };
    Ok(hash.to_string())
}

pub(super) fn verify(password: &str, stored: &str) -> bool {
    let holds = || {
        let stored = PasswordHash::new(stored).ok()?;
        // Outputs compare in constant time.
        Some(digest(password, stored.salt?, Params::try_from(&stored).ok()?).ok()? == stored.hash?)
    };
    holds().unwrap_or(false)
}

fn digest(password: &str, salt: Salt, params: Params) -> password_hash::Result<Output> {
    let mut memory = MEMORY.lock().unwrap_or_else(PoisonError::into_inner);
    memory.resize(params.block_count(), Block::default());
    let mut decoded = [0; Salt::MAX_LENGTH];
    let salt = salt.decode_b64(&mut decoded)?;
    Output::init_with(params.output_len().unwrap_or(Params::DEFAULT_OUTPUT_LEN), |output| {
        let argon2 = Argon2::new(Algorithm::Argon2id, Version::V0x13, params);
        Ok(argon2.hash_password_into_with_memory(tidy(password).as_bytes(), salt, output, &mut *memory)?)
    })
}

#[cfg(test)]
mod tests {
    use argon2::{PasswordHasher, PasswordVerifier};

    use super::*;

    #[test]
    fn hashes_are_those_of_the_librarys_own_way() {
        let ours = hash("żółty koń").unwrap();
        assert!(Argon2::default().verify_password("żółty koń".as_bytes(), &PasswordHash::new(&ours).unwrap()).is_ok());
        let salt = SaltString::encode_b64(b"sixteen letters.").unwrap();
        let theirs = Argon2::default().hash_password(b"a long password", &salt).unwrap().to_string();
        assert!(verify("a long password", &theirs));
        assert!(!verify("a long passwort", &theirs) && !verify("a long password", &ours) && !verify("", ""));
    }
}
