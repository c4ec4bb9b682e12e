//! Where links may lead and images may come from.

use ammonia::url::{ParseError, Position, Url, form_urlencoded};

use super::ID_PREFIX;
use crate::markdown::Options;
use crate::markdown::strings::starts_with_ignoring_case;

/// Schemes whose address means something to a reader without the scheme.
const CONTACT_SCHEMES: [&str; 7] = ["callto:", "facetime:", "fax:", "mailto:", "sip:", "sms:", "tel:"];
/// Schemes whose address a reader can copy into another program.
const FILE_SCHEMES: [&str; 5] = ["file:", "ftp:", "sftp:", "smb:", "ssh:"];

pub(super) enum Link {
    /// To a place in the document, or to the web.
    To(String),
    /// To this mail address, telephone number or the like. Power BI opens only web links.
    Shown(String),
    Nowhere,
}

#[derive(Default)]
pub(super) struct Addresses {
    base: Option<Url>,
    pub(super) web_images: bool,
    pub(super) dark: bool,
}

impl Addresses {
    pub fn new(options: &Options) -> Self {
        let mut base = Url::parse(&options.base_address).ok().filter(is_web);
        if let Some(base) = base.as_mut().filter(|base| names_folder(base)) {
            base.set_path(&format!("{}/", base.path()));
        }
        Self { base, web_images: options.web_images, dark: options.dark }
    }

    pub fn has_base(&self) -> bool {
        self.base.is_some()
    }

    pub(super) fn link(&self, address: &str) -> Link {
        let address = address.trim();
        let has_scheme = |scheme: &&&str| starts_with_ignoring_case(address, scheme);
        if address.starts_with('#') {
            Link::To(address.to_owned())
        } else if let Some(scheme) = CONTACT_SCHEMES.iter().find(has_scheme) {
            Link::Shown(percent_decoded(address[scheme.len()..].split('?').next().unwrap_or_default()))
        } else if FILE_SCHEMES.iter().any(|scheme| has_scheme(&scheme)) {
            Link::Shown(percent_decoded(address))
        } else if ["https://", "http://"].iter().any(|scheme| address.starts_with(scheme)) {
            // The sanitiser parses it, which need not be done twice.
            Link::To(with_ascii_host(address).unwrap_or_else(|| address.to_owned()))
        } else {
            self.resolve(address).filter(is_web).map_or(Link::Nowhere, |url| Link::To(url.into()))
        }
    }

    /// `address` as a browser reads it, unless `mark` is then in its scheme, its host or its port.
    pub(super) fn with_fixed_site(&self, address: &str, mark: &str) -> Option<String> {
        if address.starts_with('#') {
            return Some(address.to_owned());
        }
        self.resolve(address).filter(|url| !url[..Position::BeforePath].contains(mark)).map(Url::into)
    }

    /// The address to load an image from, if it may be loaded.
    pub(super) fn image(&self, address: &str) -> Option<String> {
        let address = address.trim();
        if starts_with_ignoring_case(address, "data:image/") {
            return Some(address.to_owned());
        }
        let mut url = self.web_images.then(|| self.resolve(address))?.filter(|url| url.scheme() == "https")?;
        // On GitHub `blob` is the page about a file, and `raw` is the file.
        if url.host_str() == Some("github.com") {
            url.set_path(&url.path().replacen("/blob/", "/raw/", 1));
        }
        Some(url.into())
    }

    fn resolve(&self, address: &str) -> Option<Url> {
        match Url::parse(address) {
            Err(ParseError::RelativeUrlWithoutBase) if !address.is_empty() => {
                let base = self.base.as_ref()?;
                match repository_root(base.path()).filter(|_| address.starts_with('/') && !address.starts_with("//")) {
                    Some(root) => base.join(&format!("{root}{address}")).ok(),
                    None => base.join(address).ok(),
                }
            }
            parsed => parsed.ok(),
        }
    }
}

/// The address with its domain in Punycode, if it needs that. The URL parser is built without the
/// Unicode tables that would let it do so, and refuses a domain such as müller.de.
fn with_ascii_host(address: &str) -> Option<String> {
    /// Encoding costs the square of the length, and DNS allows far less than this.
    const MAX_HOST: usize = 1024;
    let (scheme, rest) = address.split_once("://")?;
    let (host, rest) = rest.split_at(rest.find([':', '/', '?', '#']).unwrap_or(rest.len()));
    if host.len() > MAX_HOST || (host.is_ascii() && !host.contains('%')) {
        return None;
    }
    let encode = |label: &str| {
        if label.is_ascii() {
            Some(label.to_owned())
        } else {
            Some(format!("xn--{}", idna::punycode::encode_str(label)?))
        }
    };
    let labels: Option<Vec<_>> = percent_decoded(host).to_lowercase().split('.').map(encode).collect();
    Some(format!("{scheme}://{}{rest}", labels?.join(".")))
}

fn is_web(url: &Url) -> bool {
    matches!(url.scheme(), "http" | "https")
}

/// People leave the last slash off, as in `…/blob/main`.
fn names_folder(base: &Url) -> bool {
    let path = base.path().to_ascii_lowercase();
    !["/", ".md", ".markdown", ".htm", ".html"].iter().any(|end| path.ends_with(end))
}

/// In a repository, `/docs` starts from the top of the branch and not from the top of the site.
fn repository_root(path: &str) -> Option<&str> {
    let branch = ["/blob/", "/tree/"].iter().find_map(|marker| Some(path.find(marker)? + marker.len()))?;
    Some(&path[..branch + path[branch..].find('/')?])
}

pub(super) fn percent_decoded(text: &str) -> String {
    // A form gives these three signs a meaning that they do not have here.
    let protected = text.replace('+', "%2B").replace('&', "%26").replace('=', "%3D");
    form_urlencoded::parse(protected.as_bytes()).next().map(|(name, _)| name.into_owned()).unwrap_or_default()
}

/// The ids or anchor names that the part of a link after `#` may mean, the best first.
pub fn anchor_names(fragment: &str) -> Vec<String> {
    let fragment = fragment.strip_prefix(ID_PREFIX).unwrap_or(fragment);
    let decoded = percent_decoded(fragment);
    [decoded.as_str(), fragment, &decoded.to_lowercase()].map(|name| format!("{ID_PREFIX}{name}")).into()
}
