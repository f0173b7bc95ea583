use super::*;
use crate::Result;

fn framed(string: &[u8]) -> Vec<u8> {
    to_bytes(Content::Poly, |writer| writer.string(string)).unwrap()
}

fn read(bytes: &[u8]) -> Result<Vec<u8>> {
    from_bytes(bytes, Content::Poly, |reader| reader.string())
}

#[test]
fn bodies_survive_at_the_edges_of_packets() {
    for len in [0, 127, 128].into_iter().chain(PACKET_LEN - 5..PACKET_LEN + 2).chain([3 * PACKET_LEN]) {
        let string = Vec::from_iter((0..len).map(|index| (index % 251) as u8));
        assert_eq!(read(&framed(&string)), Ok(string));
    }
    let bytes = to_bytes(Content::Poly, |writer| writer.number(usize::MAX)).unwrap();
    assert_eq!(from_bytes(&bytes, Content::Poly, |reader| reader.number()), Ok(usize::MAX));
    assert!(matches!(read(&bytes), Err(Error::Damaged { cause: "the body ends within its content", .. })));
}

#[test]
fn each_cut_and_each_flipped_bit_is_named() {
    let bytes = framed(b"some coefficients");
    for place in 0..bytes.len() {
        assert_eq!(read(&bytes[..place]), Err(Error::CutShort { len: place as u64 }));
        for bit in 0..8 {
            let mut flipped = bytes.clone();
            flipped[place] ^= 1 << bit;
            match (place, read(&flipped).unwrap_err()) {
                (0..4, Error::WrongContent { .. }) | (4, Error::LaterVersion { .. }) => {}
                (4.., Error::Damaged { .. }) => {}
                (_, error) => panic!("byte {place}: {error}"),
            }
        }
    }
    assert!(matches!(read(&[&bytes[..], b"\n"].concat()), Err(Error::Damaged { .. })));
    let error = from_bytes(&bytes, Content::Series, |reader| reader.string()).unwrap_err();
    assert_eq!(error.to_string(), "the bytes hold a Poly, not a Series");
}

#[test]
fn packets_cannot_change_places() {
    let mut bytes = framed(&Vec::from_iter((0..4 * PACKET_LEN).map(|index| (index % 251) as u8)));
    bytes[6 + PACKET_LEN + 8..][..2 * (PACKET_LEN + 8)].rotate_left(PACKET_LEN + 8);
    assert!(matches!(read(&bytes), Err(Error::Damaged { cause: "the checksum does not match", .. })));
}

#[test]
fn entries_are_paid_for() {
    let padded = |entries| to_bytes(Content::Poly, |writer| writer.pay_for(entries)).unwrap();
    let claim = |bytes: &[u8], entries| from_bytes(bytes, Content::Poly, |reader| reader.pay_for(entries));
    let (free, more) = (MAX_UNPAID_ENTRIES, MAX_UNPAID_ENTRIES + 8000);
    assert_eq!(padded(more).len(), padded(free).len() + 1000);
    assert_eq!((claim(&padded(free), free), claim(&padded(more), more)), (Ok(()), Ok(())));
    assert!(matches!(claim(&padded(more), more + 1), Err(Error::Damaged { .. })));
}
