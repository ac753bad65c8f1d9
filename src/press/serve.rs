//! Serving the book on this machine, and rebuilding it when a page changes.

use std::io::{Cursor, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use anyhow::anyhow;
use percent_encoding::percent_decode_str;
use tiny_http::{Header, Response, Server};
use walkdir::WalkDir;

use super::site::Site;
use super::{Press, Project};

const POLL: Duration = Duration::from_millis(100);
const VERSION_PATH: &str = "fugou-version";

/// The latest good build, and a stamp that differs from every other build's.
struct Edition {
    site: Site,
    version: String,
}

impl Edition {
    fn new(site: Site) -> Self {
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        Self { site, version: now.as_nanos().to_string() }
    }

    /// Only files of the build are served, from memory, so no address can reach the disk.
    fn respond(&self, url: &str) -> Response<Cursor<Vec<u8>>> {
        let path =
            percent_decode_str(url.split('?').next().unwrap_or_default()).decode_utf8_lossy();
        let path = match path.trim_start_matches('/') {
            "" => "index.html",
            VERSION_PATH => return Response::from_string(&self.version),
            path => path,
        };
        let Some(content) = self.site.get(path) else {
            return Response::from_string("The book has no such page.").with_status_code(404);
        };
        let reload = if path.ends_with(".html") { self.reload_script() } else { String::new() };
        let mut response = Response::from_data([content, reload.as_bytes()].concat());
        for (name, value) in [("Content-Type", media_type(path)), ("Cache-Control", "no-cache")] {
            response.add_header(Header::from_bytes(name, value).expect("the header is ASCII"));
        }
        response
    }

    fn reload_script(&self) -> String {
        format!(
            "<script>setInterval(() => fetch('/{VERSION_PATH}').then(r => r.text())\
             .then(v => v === '{}' || location.reload(), () => {{}}), 250)</script>",
            self.version
        )
    }
}

/// Prints the address, then serves until the program is stopped.
pub fn serve(press: &Press, project: &Project, port: u16) -> anyhow::Result<()> {
    let server = Server::http(("127.0.0.1", port)).map_err(|error| {
        anyhow!("cannot listen on port {port}: {error}; choose another with --port")
    })?;
    let mut seen = modification_times(project);
    let edition = Arc::new(Mutex::new(Arc::new(Edition::new(press.build(project)?))));
    writeln!(std::io::stdout(), "http://{}/", server.server_addr())?;
    eprintln!("serving the book; stop with Ctrl-C");
    let shared = Arc::clone(&edition);
    std::thread::spawn(move || {
        for request in server.incoming_requests() {
            let latest = Arc::clone(&shared.lock().expect("no holder of the lock panics"));
            let response = latest.respond(request.url());
            // A slow or vanished reader must not hold up the others.
            std::thread::spawn(move || request.respond(response));
        }
    });
    loop {
        std::thread::sleep(POLL);
        let now = modification_times(project);
        if now == std::mem::replace(&mut seen, now.clone()) {
            continue;
        }
        match press.build(project) {
            Ok(site) => {
                *edition.lock().expect("no holder of the lock panics") =
                    Arc::new(Edition::new(site));
                eprintln!("rebuilt");
            }
            Err(error) => eprintln!("error: {error:#}\nstill serving the last good build"),
        }
    }
}

fn modification_times(project: &Project) -> Vec<(PathBuf, Option<SystemTime>)> {
    let roots = [project.book(), project.root().join("book.toml")];
    let entries = roots.iter().flat_map(|root| WalkDir::new(root).sort_by_file_name()).flatten();
    let time = |entry: &walkdir::DirEntry| entry.metadata().ok()?.modified().ok();
    entries.map(|entry| (entry.path().to_owned(), time(&entry))).collect()
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next().unwrap_or_default() {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "woff2" => "font/woff2",
        _ => "text/plain; charset=utf-8",
    }
}
