//! What Unicode's CLDR says of currencies, as far as is needed here.

use super::locale::Locale;

/// In American English. Any other is written as its code.
const SYMBOLS: &str = "AUD:A$ BRL:R$ CAD:CA$ CNY:CN¥ EUR:€ GBP:£ HKD:HK$ ILS:₪ INR:₹ JPY:¥ KRW:₩ MXN:MX$ NZD:NZ$ \
    PHP:₱ TWD:NT$ USD:$ VND:₫ XAF:FCFA XCD:EC$ XCG:Cg. XOF:F\u{202f}CFA XPF:CFPF";
const WITHOUT_CENTS: &str = "AFN ALL BIF CLP COP DJF GNF HUF IDR IQD IRR ISK JPY KMF KPW KRW LAK LBP MGA MMK PKR PYG \
    RWF SLL SOS SYP UGX VND VUV XAF XOF XPF YER";
const WITH_MILLS: &str = "BHD JOD KWD LYD OMR TND";

/// How some other locales write their own currency, and a percentage. `#` is the amount, and `_` a no-break space.
const ELSEWHERE: [[&str; 4]; 11] = [
    ["de-DE", "EUR", "#_€", "#_%"],
    ["en-AU", "AUD", "$#", "#%"],
    ["en-CA", "CAD", "$#", "#%"],
    ["en-GB", "GBP", "£#", "#%"],
    ["en-IN", "INR", "₹#", "#%"],
    ["es-ES", "EUR", "#_€", "#_%"],
    ["fr-FR", "EUR", "#_€", "#_%"],
    ["it-IT", "EUR", "#_€", "#%"],
    ["ja-JP", "JPY", "￥#", "#%"],
    ["pt-BR", "BRL", "R$_#", "#%"],
    ["zh-CN", "CNY", "¥#", "#%"],
];

pub fn usual_places(code: &str) -> u8 {
    let is_in = |list: &str| list.split_whitespace().any(|it| it == code);
    if is_in(WITHOUT_CENTS) { 0 } else { 2 + u8::from(is_in(WITH_MILLS)) }
}

pub fn symbol(code: &str) -> Option<&'static str> {
    SYMBOLS.split(' ').find_map(|entry| entry.strip_prefix(code)?.strip_prefix(':'))
}

/// The pattern for this currency, or with none for a percentage.
pub fn pattern_elsewhere(locale: &Locale, currency: Option<&str>) -> Option<&'static str> {
    let [_, own, amount, percentage] = ELSEWHERE.into_iter().find(|row| locale.is(row[0]))?;
    currency.map_or(Some(percentage), |code| (code == own).then_some(amount))
}
