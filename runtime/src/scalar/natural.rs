//! Whole numbers of any size, with just enough arithmetic to scale fixed point values exactly.

/// Its bits, the least significant first and the last one set. Working a bit at a time lets a
/// factor or a divisor be anything up to 2**127.
#[derive(Default)]
pub struct Natural(Vec<bool>);

impl Natural {
    pub fn new(value: u128) -> Natural {
        let mut natural = Natural::default();
        natural.multiply_add(0, value);
        natural
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn multiply_add(&mut self, factor: u128, mut carry: u128) {
        for bit in &mut self.0 {
            carry += if *bit { factor } else { 0 };
            (*bit, carry) = (carry & 1 == 1, carry >> 1);
        }
        while carry != 0 {
            self.0.push(carry & 1 == 1);
            carry >>= 1;
        }
        self.trim();
    }

    /// Returns the remainder.
    pub fn divide(&mut self, divisor: u128) -> u128 {
        let mut rest = 0;
        for bit in self.0.iter_mut().rev() {
            rest = rest << 1 | u128::from(*bit);
            *bit = rest >= divisor;
            rest -= if *bit { divisor } else { 0 };
        }
        self.trim();
        rest
    }

    fn trim(&mut self) {
        while self.0.pop_if(|bit| !*bit).is_some() {}
    }

    /// Halves it, rounding a half up.
    pub fn halve(&mut self) {
        self.multiply_add(1, 1);
        self.divide(2);
    }

    /// It or its negative, if that fits.
    pub fn with_sign(&self, is_negative: bool) -> Option<i128> {
        let step = if is_negative { -1 } else { 1 };
        let append =
            |value: i128, &bit: &bool| value.checked_mul(2)?.checked_add(step * i128::from(bit));
        self.0.iter().rev().try_fold(0, append)
    }
}
