//! The matroid crate alone: the best cable network in which two suppliers do not lay the same
//! number of links.

use nucleolus_matroid::{Error, Graphic, max_weight_basis, max_weight_non_zero_basis};

fn main() -> Result<(), Error> {
    // Each link has two towns, a benefit, and a supplier written as 1 or −1.
    let links =
        [(0, 1, 9, 1), (1, 2, 8, -1), (2, 3, 7, 1), (3, 4, 6, -1), (0, 4, 5, -1), (1, 4, 2, 1)];
    let networks = Graphic::from_edges(5, links.map(|link| (link.0, link.1)))?;
    let (benefits, suppliers) = (links.map(|link| link.2), links.map(|link| link.3));

    let free = max_weight_basis(&networks, &benefits)?;
    let uneven =
        max_weight_non_zero_basis(&networks, &benefits, &suppliers)?.expect("there is one");
    println!("The best network has links {:?} and benefit {}.", free.elements, free.weight);
    println!("The best uneven one has links {:?} and benefit {}.", uneven.elements, uneven.weight);
    assert_eq!((free.weight, uneven.weight), (30, 28));
    Ok(())
}
