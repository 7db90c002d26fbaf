//! The order of a setting, spelt out for other systems.

use super::Setting;

/// One step in comparing two monomials of a free module. A tie goes on to the next step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// By the sum of the exponents with these weights, one for each variable.
    Weights(Vec<i64>),
    /// The later position is the larger.
    LaterPosition,
    /// The earlier position is the larger.
    EarlierPosition,
}

impl Setting {
    /// The steps of the order, unless some σ fails to keep it, so that leading monomials do not multiply.
    pub fn comparisons(&self) -> Option<Vec<Comparison>> {
        let comparisons = self.order().rows().iter().map(|row| match row.offset(1) - row.offset(0) {
            0 => {
                let mut weights = vec![0; self.algebra().variables().len()];
                row.weights.iter().for_each(|&(variable, weight)| weights[variable] = weight);
                Comparison::Weights(weights)
            }
            1.. => Comparison::LaterPosition,
            _ => Comparison::EarlierPosition,
        });
        self.keeps_order().then(|| comparisons.collect())
    }
}
