//! Parsing and changing URLs, by the crate `url`.

use nanojs_platform::paths;
use nanojs_runtime::{Args, Item, JsResult, Vm};
use url::{Url, quirks};

use super::text;

pub fn parse(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let input = text(vm, args[0])?;
    let url = match args[1] {
        Item::UNDEFINED => Url::parse(&input),
        base => Url::parse(&text(vm, base)?).and_then(|base| base.join(&input)),
    };
    url.map_or(Ok(Item::NULL), |url| parts(vm, &url))
}

/// A value that does not suit its part changes nothing.
pub fn change(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Ok(mut url) = Url::parse(&text(vm, args[0])?) else {
        return vm.throw_not_a(args[0], "a URL");
    };
    let value = &text(vm, args[2])?;
    match &*text(vm, args[1])? {
        "protocol" => _ = quirks::set_protocol(&mut url, value),
        "username" => _ = quirks::set_username(&mut url, value),
        "password" => _ = quirks::set_password(&mut url, value),
        "host" => _ = quirks::set_host(&mut url, value),
        "hostname" => _ = quirks::set_hostname(&mut url, value),
        "port" => _ = quirks::set_port(&mut url, value),
        "pathname" => quirks::set_pathname(&mut url, value),
        "search" => quirks::set_search(&mut url, value),
        _ => quirks::set_hash(&mut url, value),
    }
    parts(vm, &url)
}

fn parts(vm: &mut Vm, url: &Url) -> JsResult<Item> {
    let (object, origin) = (vm.new_object(), quirks::origin(url));
    let parts = [
        ("href", quirks::href(url)),
        ("origin", &origin),
        ("protocol", quirks::protocol(url)),
        ("username", quirks::username(url)),
        ("password", quirks::password(url)),
        ("host", quirks::host(url)),
        ("hostname", quirks::hostname(url)),
        ("port", quirks::port(url)),
        ("pathname", quirks::pathname(url)),
        ("search", quirks::search(url)),
        ("hash", quirks::hash(url)),
    ];
    for (name, part) in parts {
        let part = vm.new_string(part);
        vm.create_data_property(object, name, part.into())?;
    }
    Ok(object.into())
}

pub fn from_path(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let url = paths::to_url(&text(vm, args[0])?);
    Ok(vm.new_string(&url).into())
}

pub fn to_path(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let path = paths::from_url(&text(vm, args[0])?).replace('/', std::path::MAIN_SEPARATOR_STR);
    Ok(vm.new_string(&path).into())
}
