//! The labels of sum rows, told from names that merely begin like them.

use super::heading::words;

const SUM_WORDS: [&str; 16] = [
    "ialt",
    "total",
    "totalt",
    "totaler",
    "totalsum",
    "sum",
    "summen",
    "subtotal",
    "hovedtotal",
    "mellemsum",
    "delsum",
    "mellemtotal",
    "samlet",
    "sammenlagt",
    "tilsammen",
    "gennemsnit",
];
/// With one of these, `Total Byg A/S` is a customer.
const COMPANY_FORMS: [&str; 5] = ["a/s", "aps", "i/s", "k/s", "amba"];

/// The first and last letters rule out nearly every customer before any words are compared.
pub fn is_sum_label(text: &str) -> bool {
    let lower = |letters: &[u8; 3]| [letters[0] | 0x20, letters[1] | 0x20, letters[2] | 0x20];
    let bytes = text.as_bytes().trim_ascii();
    let Some((start, end)) = bytes.first_chunk().map(lower).zip(bytes.last_chunk().map(lower)) else { return false };
    let could_begin = matches!(
        &start,
        b"i a" | b"i-a" | b"ial" | b"tot" | b"sum" | b"sub" | b"hov" | b"mel" | b"del" | b"sam" | b"til" | b"gen"
    );
    let could_end = matches!(&end, b"alt" | b"tal" | b"sum" | [_, _, b':' | b')' | b'*']);
    (could_begin || could_end || !bytes[0].is_ascii_alphanumeric()) && has_sum_words(text)
}

#[cold]
fn has_sum_words(text: &str) -> bool {
    if text.split_whitespace().any(|word| COMPANY_FORMS.contains(&word.to_lowercase().replace('.', "").as_str())) {
        return false;
    }
    let words = words(text);
    match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["i", "alt", ..] | [.., "i", "alt"] | [.., "total" | "ialt" | "subtotal"] => true,
        // These two can also begin a name.
        ["sum" | "samlet", next, ..] => {
            next.starts_with(|first: char| first.is_ascii_digit())
                || ["af", "for", "alle", "kunder", "forbrug", "areal", "zone", "sum"].contains(&next)
        }
        [first, ..] => SUM_WORDS.contains(&first),
        [] => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_is_told_from_a_name() {
        for label in ["I alt", " I ALT: ", "Total 2020", "Sum af 12", "Nord i alt", "Aars Total", "** Subtotal **"] {
            assert!(is_sum_label(label), "{label}");
        }
        for name in
            ["Total Byg A/S", "Totalentreprise", "Sumba Olsen", "Sum Yi Wong", "Hovedgaden 4", "Ib Galt", "1001"]
        {
            assert!(!is_sum_label(name), "{name}");
        }
    }
}
