//! Images, values and other operations of scalar types.
