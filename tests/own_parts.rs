//! A user's own code, channel and decoder, run through the simulator.

use fugou::algebra::Symbol;
use fugou::channel::{Channel, ChannelError};
use fugou::code::{Code, CodeError, Decoded, Decoder};
use fugou::{random::Random, simulation::Simulation};

/// Says one bit three times. Its decoder adds up the three voltages.
struct Thrice;

impl Code for Thrice {
    fn q(&self) -> u32 {
        2
    }
    fn n(&self) -> usize {
        3
    }
    fn k(&self) -> usize {
        1
    }
    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        Ok(message.repeat(3))
    }
    fn message(&self, word: &[Symbol]) -> Result<Vec<Symbol>, CodeError> {
        Ok(vec![word[0]])
    }
}

impl Decoder<f64> for Thrice {
    fn decode(&self, volts: &[f64]) -> Result<Decoded, CodeError> {
        let signs: Vec<_> = volts.iter().map(|&v| Symbol::from(v > 0.5)).collect();
        Ok(Decoded::corrected(&signs, vec![Symbol::from(volts.iter().sum::<f64>() > 1.5); 3]))
    }
}

/// Adds a voltage that is uniform from −1 to 1.
struct Hum;

impl Channel for Hum {
    type Output = f64;
    fn transmit(&self, word: &[Symbol], random: &mut Random) -> Result<Vec<f64>, ChannelError> {
        Ok(word.iter().map(|&bit| f64::from(bit) + 2.0 * random.uniform() - 1.0).collect())
    }
}

#[test]
fn own_parts_simulate_to_their_exact_error_rate() {
    let tally = Simulation::new().errors(2000).run(&Thrice, &Hum, &Thrice).unwrap();
    // Three uniform numbers add up to less than 3/4 with probability (3/4)³/6.
    assert!(tally.z_score(0.75_f64.powi(3) / 6.0).abs() < 4.0);
}
