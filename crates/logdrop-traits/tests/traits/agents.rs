use logdrop_traits::agent::{browser, crawler, crawler_kind, is_bot, os};

const WEBKIT: &str = "AppleWebKit/537.36 (KHTML, like Gecko)";

#[test]
fn people_have_a_browser_and_a_system() {
    for (platform, products, expected) in [
        ("Windows NT 10.0; Win64; x64", "Chrome/126.0.0.0 Safari/537.36", ("Chrome", "Windows")),
        ("Windows NT 10.0", "Chrome/126.0.0.0 Safari/537.36 Edg/126.0.0.0", ("Edge", "Windows")),
        (
            "iPhone; CPU iPhone OS 17_5 like Mac OS X",
            "Version/17.5 Safari/604.1",
            ("Safari", "iOS"),
        ),
        ("Linux; Android 10; CUBOT X30", "Chrome/99.0 Mobile Safari/537.36", ("Chrome", "Android")),
        ("X11; Linux x86_64; rv:128.0", "Firefox/128.0", ("Firefox", "Linux")),
    ] {
        let agent = format!("Mozilla/5.0 ({platform}) {WEBKIT} {products}");
        assert_eq!(browser(&agent).zip(os(&agent)), Some(expected), "{agent}");
        assert!(!is_bot(&agent));
    }
}

#[test]
fn bots_have_a_name_and_a_kind() {
    for (agent, expected) in [
        ("Mozilla/5.0 (compatible; Googlebot/2.1; +http://example.com)", ("Googlebot", "search")),
        ("Mozilla/5.0 (compatible; bingbot/2.0)", ("bingbot", "search")),
        ("Mozilla/5.0 (X11; Linux); compatible; GPTBot/1.2", ("GPTBot", "AI")),
        ("Mozilla/5.0 (compatible; ClaudeBot/1.0)", ("ClaudeBot", "AI")),
        ("curl/8.5.0", ("curl", "tool")),
        ("Java/17.0.2", ("Java", "tool")),
        ("Ação Zzyzx-Robot/0.1", ("Zzyzx-Robot", "other")),
        ("Mozilla/5.0 (compatible; Zzyzx/1; +https://example.com)", ("Zzyzx", "other")),
    ] {
        assert_eq!(crawler(agent).zip(crawler_kind(agent)), Some(expected), "{agent}");
        assert_eq!(browser(agent).or(os(agent)), None);
    }
}

#[test]
fn an_anchored_pattern_holds_only_at_the_start() {
    assert!(is_bot("pip/24.0") && !is_bot("Zzyzx pip/24.0"));
}
