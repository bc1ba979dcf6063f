use std::path::Path;

use diesel::connection::SimpleConnection;
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::Text;
use uuid::Uuid;

use crate::Result;
use crate::connection::{connect, with_setting};
use crate::embedded::Cluster;

/// An empty database for one test, dropped with this value.
pub struct Scratch {
    name: String,
    url: String,
    server_url: String,
    _cluster: Option<Cluster>,
}

impl Scratch {
    /// On the server at `url`, or else on a private one in `data`, which tests share.
    pub fn create(data: &Path, url: Option<&str>) -> Result<Self> {
        let (server_url, cluster) = match url {
            Some(url) => (url.to_owned(), None),
            None => Cluster::start(data).map(|cluster| (cluster.url("postgres"), Some(cluster)))?,
        };
        let name = format!("sinka_test_{}", Uuid::new_v4().simple());
        let mut server = connect(&server_url)?;
        if cluster.is_some() {
            // Nothing here outlives its test, and syncing took over a third of the tests' time.
            server.batch_execute("ALTER SYSTEM SET fsync = off")?;
            server.batch_execute("SELECT pg_reload_conf()")?;
        }
        server.batch_execute(&format!("CREATE DATABASE {name} TEMPLATE template0 ENCODING 'UTF8'"))?;
        // In both forms of address, a later `dbname` overrides an earlier one.
        Ok(Self { url: with_setting(&server_url, "dbname", &name), name, server_url, _cluster: cluster })
    }

    pub fn url(&self) -> &str {
        &self.url
    }

    /// For what no user can do, such as making time pass.
    pub fn execute(&self, statements: &str) -> Result<()> {
        Ok(connect(&self.url)?.batch_execute(statements)?)
    }

    /// The one value that `query` selects, as text.
    pub fn value(&self, query: &str) -> Result<String> {
        Ok(diesel::select(sql::<Text>(&format!("coalesce(({query})::text, '')")))
            .get_result(&mut connect(&self.url)?)?)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if let Ok(mut server) = connect(&self.server_url) {
            server.batch_execute(&format!("DROP DATABASE {} WITH (FORCE)", self.name)).ok();
        }
    }
}
