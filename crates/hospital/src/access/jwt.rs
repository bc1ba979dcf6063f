//! Tokens signed with HS256. The library's own providers would also build RSA and three elliptic curves.

use chrono::{DateTime, Utc};
use hmac::{Hmac, Mac};
use jsonwebtoken::crypto::{CryptoProvider, JwtSigner, JwtVerifier, KeyUtils};
use jsonwebtoken::errors::ErrorKind;
use jsonwebtoken::signature::{self, Signer, Verifier};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use serde::{Deserialize, Serialize};
use sha2::Sha256;
use uuid::Uuid;

use crate::{Error, Result};

static PROVIDER: CryptoProvider = CryptoProvider {
    signer_factory: |algorithm, key| Ok(Box::new(Hs256::new(*algorithm, key.as_bytes())?)),
    verifier_factory: |algorithm, key| Ok(Box::new(Hs256::new(*algorithm, key.try_get_as_bytes()?)?)),
    key_utils: KeyUtils::new_unimplemented(),
};

#[derive(Serialize, Deserialize)]
struct Claims {
    jti: Uuid,
    aud: String,
    exp: i64,
}

pub(super) fn sign(secret: &str, login: Uuid, audience: &str, until: DateTime<Utc>) -> Result<String> {
    PROVIDER.install_default().ok();
    let claims = Claims { jti: login, aud: audience.to_owned(), exp: until.timestamp() };
    let key = EncodingKey::from_secret(secret.as_bytes()).map_err(Error::internal)?;
    jsonwebtoken::encode(&Header::new(Algorithm::HS256), &claims, &key).map_err(Error::internal)
}

/// `None` if the token is forged, expired or meant for another audience.
pub(super) fn login_of(secret: &str, token: &str, audience: &str) -> Result<Option<Uuid>> {
    PROVIDER.install_default().ok();
    let mut validation = Validation::new(Algorithm::HS256);
    validation.leeway = 0;
    validation.set_audience(&[audience]);
    let key = DecodingKey::from_secret(secret.as_bytes()).map_err(Error::internal)?;
    Ok(jsonwebtoken::decode::<Claims>(token, &key, &validation).ok().map(|token| token.claims.jti))
}

struct Hs256(Hmac<Sha256>);

impl Hs256 {
    fn new(algorithm: Algorithm, key: &[u8]) -> jsonwebtoken::errors::Result<Self> {
        if algorithm != Algorithm::HS256 {
            return Err(ErrorKind::InvalidAlgorithm.into());
        }
        Hmac::new_from_slice(key).map(Self).map_err(|_| ErrorKind::InvalidKeyFormat.into())
    }
}

impl Signer<Vec<u8>> for Hs256 {
    fn try_sign(&self, message: &[u8]) -> signature::Result<Vec<u8>> {
        Ok(self.0.clone().chain_update(message).finalize().into_bytes().to_vec())
    }
}

impl Verifier<Vec<u8>> for Hs256 {
    fn verify(&self, message: &[u8], signature: &Vec<u8>) -> signature::Result<()> {
        self.0.clone().chain_update(message).verify_slice(signature).map_err(|_| signature::Error::new())
    }
}

impl JwtSigner for Hs256 {
    fn algorithm(&self) -> Algorithm {
        Algorithm::HS256
    }
}

impl JwtVerifier for Hs256 {
    fn algorithm(&self) -> Algorithm {
        Algorithm::HS256
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Signed by Python's `hmac`, to end in 2100.
    const TOKEN: &str = "eyJ0eXAiOiJKV1QiLCJhbGciOiJIUzI1NiJ9.eyJqdGkiOiJmZmZmZmZmZi1mZmZmLWZmZmYtZmZmZi1mZmZmZmZmZ\
        mZmZmYiLCJhdWQiOiJhcGkiLCJleHAiOjQxMDI0NDQ4MDB9.3i3-EVV0Ozdqm3KLmoEcQnF9N_2FL6cfIb5xvLQZEhY";
    const SECRET: &str = "a secret of thirty-two characters";

    #[test]
    fn a_token_holds_only_with_its_own_secret_audience_and_signature() {
        let read = |secret, token: &str, audience| login_of(secret, token, audience).unwrap();
        assert_eq!(read(SECRET, TOKEN, "api"), Some(Uuid::max()));
        assert_eq!(read("another secret, of as many letters", TOKEN, "api"), None);
        assert_eq!(read(SECRET, TOKEN, "browser"), None);
        for end in 0..TOKEN.len() {
            assert_eq!(read(SECRET, &TOKEN[..end], "api"), None);
        }
    }

    #[test]
    fn a_token_ends_at_its_time() {
        for (seconds, login) in [(60, Some(Uuid::max())), (-2, None)] {
            let token = sign(SECRET, Uuid::max(), "api", Utc::now() + chrono::TimeDelta::seconds(seconds)).unwrap();
            assert_eq!(login_of(SECRET, &token, "api").unwrap(), login);
        }
    }
}
